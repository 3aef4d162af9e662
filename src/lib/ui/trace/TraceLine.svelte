<!-- @component The columns of one trace line. Without an entry, their headings. -->
<script lang="ts">
  import type { TraceEntry } from '../../bench/trace.ts';
  import { timeSince } from '../../console/trace-text.ts';
  import { describeRecord } from '../../bus/trace.ts';
  import { formatElapsed } from '../../numbers/format.ts';
  import TracePoint from './TracePoint.svelte';

  const { entry, previous }: { entry?: TraceEntry; previous?: TraceEntry | undefined } = $props();
</script>

<div class={entry?.record.kind}>
  {#if entry}
    {@const { record, decoded } = entry}
    {@const { route, bytes } = describeRecord(record, Infinity)}
    <code class="time dim">{formatElapsed(record.atUs ?? 0)}</code>
    <code class="since dim">{timeSince(previous?.record, record)}</code>
    {#if record.kind === 'i2c' || record.kind === 'spi'}
      <span class="point"><TracePoint {entry} /></span>
      <code class="route">{route}</code>
      <code class="bytes">{bytes}</code>
      <span class="commands dim">{decoded.join(' · ')}</span>
    {:else}
      <span><TracePoint {entry} /></span>
    {/if}
  {:else}
    <span class="time">Time</span>
    <span class="since">Δt</span>
    <span class="point">What happened</span>
    <span class="route">Transfer</span>
    <span class="bytes">Bytes</span>
    <span class="commands">Commands</span>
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
    width: 104px;
    text-align: right;
  }
  .since {
    width: 88px;
    text-align: right;
  }
  .route {
    width: 64px;
  }
  .point {
    width: 34%;
  }
  @container (width < 1000px) {
    .point {
      width: 42%;
    }
    .commands {
      display: none;
    }
  }
  @container (width < 560px) {
    .since {
      display: none;
    }
  }
</style>
