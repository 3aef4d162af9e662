<script lang="ts">
  import { untrack } from 'svelte';
  import { allElements, wiredCells, type Layout } from '../../glass/layout.ts';
  import {
    mappedLayout,
    nextCell,
    repeatedWiring,
    type Mapping,
    type CellAnswer,
  } from '../../glass/mapping.ts';
  import { PATTERNS } from '../../glass/patterns.ts';
  import { cellName, lighting, rowsOf } from '../../glass/picture.ts';
  import ConfirmButton from '../controls/ConfirmButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import Section from '../controls/Section.svelte';
  import GlassView from '../glass-view/GlassView.svelte';
  import type { Touch } from '../glass-view/touch.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import NotRunning from '../status/NotRunning.svelte';
  import OutputsWarning from './OutputsWarning.svelte';

  interface Props {
    connection: AppConnection;
    mapping: Mapping;
    /** Called with the finished layout. Returns whether it was accepted. */
    onfinish: (layout: Layout) => Promise<boolean>;
  }
  const { connection, mapping, onfinish }: Props = $props();
  const { glassState } = $derived(connection);
  const { phase } = $derived(connection.view);
  const { borrower } = $derived(connection);
  const canAnswer = $derived(phase === 'running' && !borrower);

  const layout = $derived(mappedLayout(mapping));
  const elements = $derived(allElements(layout));
  const found = $derived(wiredCells(elements).length);
  const cell = $derived(nextCell(mapping, glassState.frame));
  const repeats = $derived(repeatedWiring(mapping, glassState.frame));
  const grid = $derived({
    cells: rowsOf(PATTERNS['all-on'], glassState.frame),
    shades: { on: 0.45, off: 0 },
  });

  let complaint = $state<string>();

  $effect(() => {
    const picture = cell ? lighting([cell]) : PATTERNS['all-on'];
    if (!borrower) untrack(() => connection.draw(picture));
  });

  function setMoves(moves: readonly (readonly CellAnswer[])[]): void {
    complaint = undefined;
    glassState.note({ mapping: { ...mapping, moves } });
  }

  function saw(label: string | null): void {
    if (cell && canAnswer) setMoves([...mapping.moves, [{ cell, label }]]);
  }

  const touch: Touch = {
    picksElements: true,
    press(earlier, label) {
      if (earlier)
        complaint = `${label} is already mapped to ${cellName(earlier)}. If that was a mistake, press Undo until it is free. If not, the two lines are shorted.`;
      else if (label) saw(label);
    },
  };

  async function end(result?: Layout): Promise<void> {
    if (result && !(await onfinish(result))) return;
    if (!borrower) connection.draw(PATTERNS['all-on']);
    glassState.note({ mapping: undefined });
  }
</script>

<NotRunning {phase} text="Start the module to continue mapping." />
<Section title="Map an unknown glass">
  {#snippet actions()}
    <ConfirmButton
      label="Discard"
      confirmation="Confirm discard"
      asks={found > 0}
      onconfirm={() => end()}
    />
    <button
      class:primary={!cell}
      disabled={found === 0}
      onclick={() => end(layout)}
      {@attach oneAct}
    >
      Use this layout
    </button>
  {/snippet}

  <OutputsWarning {connection} />
  <p aria-live="polite">
    {#if borrower}
      Mapping goes on once {borrower} has given the glass back.
    {:else if cell}
      <b>{cellName(cell)}</b> is lit. Click the element that you see on your glass.
    {:else}
      {found === elements.length
        ? 'All elements have been found.'
        : 'All segments and backplanes have been tried.'}
    {/if}
  </p>
  <GlassView {layout} {grid} {touch} />
  <div class="row">
    <button disabled={!cell || !canAnswer} onclick={() => saw(null)} {@attach oneAct}>
      Nothing lit
    </button>
    <button
      disabled={mapping.moves.length === 0}
      onclick={() => setMoves(mapping.moves.slice(0, -1))}
    >
      Undo
    </button>
    <span class="push small dim">
      {found} of {elements.length} found. You can leave this page and continue later.
    </span>
  </div>
  {#if complaint}<Notice tone="busy" text={complaint} />{/if}
  {#if repeats.length > 0}
    <Notice
      tone="good"
      text="All characters seem to have the same wiring. If so, {repeats.length} more elements can be filled in."
    >
      <button
        class="primary"
        onclick={() => setMoves([...mapping.moves, repeats])}
        {@attach oneAct}
      >
        Fill in the rest
      </button>
    </Notice>
  {/if}
</Section>
