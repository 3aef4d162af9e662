<script lang="ts">
  import { isQuietPoll } from '../../bench/trace.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import Console from './Console.svelte';
  import { saveTrace } from './save-trace.ts';
  import TraceLines from './TraceLines.svelte';

  const { connection }: { connection: AppConnection } = $props();

  let open = $state(innerWidth >= 960);
  let showsPolls = $state(false);
  let filter = $state('');

  // The trace is not reactive, so the entries depend on its count to be filtered again when it
  // grows.
  const count = $derived(connection.view.traceCount);
  const entries = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    if (count === 0 || !open) return [];
    return connection.bench.trace.entries.filter(
      (entry) => (showsPolls || !isQuietPoll(entry)) && (!wanted || entry.words.includes(wanted)),
    );
  });
</script>

<section aria-label="Trace">
  <div class="row bar small">
    <button aria-expanded={open} onclick={() => (open = !open)}>
      Trace and console {open ? '▾' : '▴'}
    </button>
    <span class="push"></span>
    {#if open}
      <input type="text" aria-label="Filter the trace" placeholder="Filter" bind:value={filter} />
      <label class="row"><input type="checkbox" bind:checked={showsPolls} />Show polling</label>
    {/if}
    <button disabled={count === 0} onclick={() => saveTrace(connection.bench)}>Save</button>
  </div>
  {#if open}
    <TraceLines {entries} empty={count === 0 ? 'Nothing has been sent yet.' : 'No line matches.'} />
    <Console {connection} />
  {/if}
</section>

<style>
  section {
    position: relative;
    grid-area: trace;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  .bar {
    padding: 5px 14px;
  }
  button,
  input[type='text'] {
    height: 24px;
    padding: 0 9px;
  }
  label {
    gap: 2px;
  }
</style>
