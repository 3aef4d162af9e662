<!-- @component The columns of one trace line. Without an entry, their headings. -->
<script lang="ts">
  import type { TraceEntry } from '../../bench/trace.ts';
  import { timeSince } from '../../console/trace-text.ts';
  import { describeRecord } from '../../bus/trace.ts';
  import Text from '../controls/Text.svelte';

  const { entry, previous }: { entry?: TraceEntry; previous?: TraceEntry | undefined } = $props();
</script>

<div class={entry?.record.kind}>
  {#if entry}
    {@const { record, decoded, findings } = entry}
    {@const { time, route, bytes } = describeRecord(record, Infinity)}
    <code class="time dim">{time}</code>
    <code class="since dim">{timeSince(previous?.record, record)}</code>
    <code class="route">{route}</code>
    {#if record.kind === 'note' || record.kind === 'error'}
      <span><Text text={bytes} /></span>
    {:else}
      <code class="bytes">{bytes}</code>
      <span>
        {#each findings as { message } (message)}<em>⚠ <Text text={message} /> </em>{/each}
        {decoded.join(' · ')}
      </span>
    {/if}
  {:else}
    <span class="time">Time</span>
    <span class="since">Δt</span>
    <span class="route">Transfer</span>
    <span class="bytes">Bytes</span>
    <span>Meaning</span>
  {/if}
</div>

<style>
  div {
    display: table;
    table-layout: fixed;
    width: 100%;
  }
  div > * {
    display: table-cell;
    padding-right: 14px;
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
    vertical-align: top;
  }
  code {
    font-size: 0.85rem;
    line-height: inherit;
  }
  .time {
    width: 112px;
    text-align: right;
  }
  .since {
    width: 88px;
    text-align: right;
  }
  .route {
    width: 64px;
  }
  .bytes {
    width: 26%;
  }
  .note {
    color: var(--accent);
  }
  .error,
  em {
    font-style: normal;
    color: var(--bad);
  }
</style>
