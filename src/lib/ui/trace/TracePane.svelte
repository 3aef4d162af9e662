<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { isQuietPoll } from '../../bench/trace.ts';
  import { writeTraceText } from '../../console/trace-text.ts';
  import { formatElapsed } from '../../numbers/format.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import Console from './Console.svelte';
  import ConsoleHelp from './ConsoleHelp.svelte';
  import LineBytes from './LineBytes.svelte';
  import ResizablePane from './ResizablePane.svelte';
  import { saveTrace } from './save-trace.ts';
  import { selectedIn, type Selection } from './selection.ts';
  import TraceLines from './TraceLines.svelte';
  import TracePoint from './TracePoint.svelte';

  interface Props {
    connection: AppConnection;
    pagePx: number;
    /** It stays mounted, so that the console keeps its text. */
    isHidden: boolean;
  }
  const { connection, pagePx, isHidden }: Props = $props();
  const { bench } = $derived(connection);

  let pane = $state<ResizablePane>();
  let consoleBox = $state<Console>();
  let isOpen = $state(false);
  let isMaximized = $state(false);
  let showsPolls = $state(false);
  let showsHelp = $state(false);
  let filter = $state('');
  let selection = $state.raw<Selection>();
  /** Clear only hides the lines before this id, because a saved trace must hold the start-up. */
  let firstShownId = $state(0);
  let status = $state('');
  afterNavigate(() => (status = ''));
  let lines = $state<TraceLines>();

  // The trace is not reactive, so the entries depend on its count to be filtered again when it
  // grows.
  const count = $derived(connection.view.traceCount);
  const entries = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    if (count === 0 || !isOpen) return [];
    return bench.trace.entries.filter(
      (entry) =>
        entry.id >= firstShownId &&
        (showsPolls || !isQuietPoll(entry)) &&
        (!wanted || entry.words.includes(wanted)),
    );
  });
  const latest = $derived(count > 0 && bench.trace.entries.findLast((it) => !isQuietPoll(it)));
  const selected = $derived(selectedIn(entries, selection));
  const empty = $derived.by(() => {
    if (filter.trim()) return 'No line matches.';
    return firstShownId > 0 ? 'No new lines yet.' : 'Nothing has been sent yet.';
  });

  function select(next: Selection | undefined): void {
    selection = next;
    status = '';
    showsHelp = false;
    if (selected.length === 1) pane?.makeRoom();
  }

  function showHelp(): void {
    showsHelp = true;
    pane?.makeRoom();
  }

  function clear(): void {
    firstShownId = bench.trace.count;
    select(undefined);
  }

  async function copy(): Promise<void> {
    const copied = selected.length > 0 ? selected : entries;
    try {
      await navigator.clipboard.writeText(writeTraceText(copied));
      status = `Copied ${copied.length} ${copied.length === 1 ? 'line' : 'lines'}.`;
    } catch {
      status = 'The browser does not allow copying. Use Save.';
    }
  }
</script>

<ResizablePane label="Trace" {isOpen} {isHidden} {pagePx} bind:isMaximized bind:this={pane}>
  <div class="row bar small">
    <button aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
      Trace and console {isOpen ? '▾' : '▴'}
    </button>
    {#if isOpen}
      <input type="text" aria-label="Filter the trace" placeholder="Filter" bind:value={filter} />
      <label class="row"><input type="checkbox" bind:checked={showsPolls} />Show polling</label>
    {:else if latest}
      <p class="latest">
        <code class="dim">{formatElapsed(latest.record.atUs ?? 0)}</code>
        <TracePoint entry={latest} />
      </p>
    {/if}
    <div class="row push">
      {#if isOpen}
        <span class="status" aria-live="polite">{status}</span>
        <button disabled={count <= firstShownId} onclick={clear}>Clear</button>
        <button
          title="Copy the selected lines, or all that are shown"
          disabled={entries.length === 0}
          onclick={copy}
        >
          Copy
        </button>
      {/if}
      <button disabled={count === 0} onclick={() => saveTrace(bench)}>Save</button>
      {#if isOpen}
        <button aria-pressed={isMaximized} onclick={() => (isMaximized = !isMaximized)}>
          Maximize
        </button>
      {/if}
    </div>
  </div>
  {#if isOpen}
    {#if firstShownId > 0}
      <p class="row cleared small dim">
        Earlier lines are only hidden. Save still includes them.
        <button onclick={() => (firstShownId = 0)}>Show them</button>
      </p>
    {/if}
    <div class="body">
      <TraceLines bind:this={lines} {entries} {empty} {selection} onselect={select} oncopy={copy} />
      {#if showsHelp}
        <ConsoleHelp {bench} onclose={() => (showsHelp = false)} />
      {:else if selected[0] && selected.length === 1}
        <LineBytes
          {bench}
          entry={selected[0]}
          onedit={(text) => consoleBox?.edit(text)}
          onclose={() => select(undefined)}
        />
      {/if}
    </div>
    <Console
      {connection}
      onhelp={showHelp}
      onsend={() => lines?.showNewest()}
      bind:this={consoleBox}
    />
  {/if}
</ResizablePane>

<style>
  .bar,
  .cleared {
    gap: 4px 6px;
    padding: 5px 14px;
  }
  .cleared {
    padding-top: 0;
  }
  button,
  input[type='text'] {
    height: 24px;
    padding: 0 9px;
  }
  input[type='text'] {
    flex: 1 1 56px;
    min-width: 0;
    max-width: 200px;
  }
  .latest {
    flex: 1 1 0;
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  .latest code {
    margin-inline: 6px;
    font-size: 0.85rem;
  }
  .push {
    gap: inherit;
  }
  .status {
    color: var(--accent);
  }
  label {
    gap: 2px;
  }
  .body {
    display: grid;
    flex: 1;
    grid-auto-flow: column;
    grid-template: minmax(0, 1fr) / minmax(0, 3fr);
    grid-auto-columns: minmax(0, 2.2fr);
    /* Its content must not count towards the pane's smallest height. */
    contain: size;
    min-height: 58px;
    border-top: 1px solid var(--line);
  }
  @media (width < 1000px) {
    .body {
      grid-auto-flow: row;
      grid-auto-rows: minmax(0, 1.8fr);
    }
  }
</style>
