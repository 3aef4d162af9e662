<!--
  @component The trace as a list that renders only the lines in view. It follows the newest line
  until the user scrolls away.
-->
<script lang="ts">
  import type { TraceEntry } from '../../bench/trace.ts';
  import { describeRecord } from '../../bus/trace.ts';
  import Text from '../controls/Text.svelte';

  const { entries, empty }: { entries: readonly TraceEntry[]; empty: string } = $props();

  const LINE_PX = 19;

  let box = $state<HTMLElement>();
  let top = $state(0);
  let height = $state(0);
  let follows = true;
  let chosen = $state.raw<TraceEntry>();

  const first = $derived(Math.max(0, Math.floor(top / LINE_PX) - 1));
  const shown = $derived(entries.slice(first, first + Math.ceil(height / LINE_PX) + 3));

  $effect(() => {
    if (box && follows) box.scrollTop = top = Math.max(0, entries.length * LINE_PX - height);
  });

  function onscroll({ currentTarget }: { currentTarget: HTMLElement }): void {
    if (Math.abs(currentTarget.scrollTop - top) <= 1) return;
    top = currentTarget.scrollTop;
    follows = top + height >= (entries.length - 1) * LINE_PX;
  }
</script>

{#snippet meaning({ decoded, findings }: TraceEntry)}
  {#each findings as { message } (message)}<em>⚠ <Text text={message} /> </em>{/each}
  {decoded.join(' · ')}
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to be able to scroll it) -->
<div
  class="lines"
  tabindex="0"
  role="group"
  aria-label="Trace lines"
  bind:this={box}
  bind:clientHeight={height}
  {onscroll}
>
  <ol
    style:height="{entries.length * LINE_PX}px"
    style:padding-top="{first * LINE_PX}px"
    style:line-height="{LINE_PX}px"
  >
    {#each shown as entry (entry.id)}
      {@const { kind } = entry.record}
      {@const { time, route, bytes } = describeRecord(entry.record, 10)}
      <li
        class={kind}
        style:height="{LINE_PX}px"
        onpointerenter={() => (chosen = entry)}
        onpointerleave={() => (chosen = undefined)}
      >
        <code class="time dim">{time}</code>
        <code>{route}</code>
        {#if kind === 'note' || kind === 'error'}
          <span class="words"><Text text={bytes} /></span>
        {:else}
          <code>{bytes}</code>
          <span>{@render meaning(entry)}</span>
        {/if}
      </li>
    {:else}
      <li><span class="dim nothing">{empty}</span></li>
    {/each}
  </ol>
</div>
{#if chosen && chosen.decoded.join().length + chosen.findings.length * 100 > 60}
  <p class="card small">{@render meaning(chosen)}</p>
{/if}

<style>
  .lines {
    height: 14vh;
    padding-inline: 14px;
    overflow: hidden auto;
    overflow-anchor: none;
    font-size: 0.88rem;
  }
  li {
    display: grid;
    grid-template-columns: 88px 48px minmax(0, 320px) minmax(40%, 1fr);
    gap: 14px;
  }
  li > * {
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  code {
    font-size: 0.85rem;
    line-height: inherit;
  }
  .time {
    text-align: right;
  }
  .words {
    grid-column: span 2;
  }
  .nothing {
    grid-column: 1 / -1;
  }
  .note {
    color: var(--accent);
  }
  .error,
  em {
    font-style: normal;
    color: var(--bad);
  }
  /* The tooltip that shows the whole of a truncated line. */
  p {
    position: absolute;
    right: 14px;
    bottom: 100%;
    max-width: min(640px, 90%);
    margin-bottom: 6px;
    box-shadow: 0 2px 12px #0003;
    pointer-events: none;
  }
</style>
