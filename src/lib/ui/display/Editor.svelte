<!-- @component The glass, or else the picture on the raw grid. Either can be drawn on. -->
<script lang="ts">
  import { rawGrid } from '../../glass/examples.ts';
  import { allElements } from '../../glass/layout.ts';
  import {
    cellName,
    edited,
    isInFrame,
    isSameCell,
    rowsOf,
    type Cell,
  } from '../../glass/picture.ts';
  import GlassView from '../glass-view/GlassView.svelte';
  import LiveGlass from '../glass-view/LiveGlass.svelte';
  import { FULL_CONTRAST } from '../glass-view/paint.ts';
  import type { Touch } from '../glass-view/touch.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { frame, layout, rest, examples } = $derived(connection.glassState);
  const { picture } = $derived(connection.view);

  const MOVES: Record<string, Cell> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };

  let pointed = $state.raw<Cell>();
  /** Whether a drag switches cells on or off. The press that begins the drag decides. */
  let stroke: { readonly turns: 'on' | 'off' } | undefined;
  let showsGrid = $state(false);

  const raw = $derived(rawGrid(frame));
  const isRaw = $derived(examples.includes(layout) && layout.name === raw.name);
  const isMarked = (cell: Cell): boolean => isSameCell(cell, pointed);
  /** A glass that is off shows nothing to draw on, so the picture stands in for it. */
  const isLive = $derived(connection.view.phase === 'running' && !showsGrid);
  const elements = $derived(isRaw ? [] : allElements(layout));
  const isOn = ([backplane, segment]: Cell): boolean => picture(segment, backplane);

  function apply(cell: Cell): void {
    if (!stroke || isOn(cell) === (stroke.turns === 'on')) return;
    connection.compose(edited(picture, frame, { [stroke.turns]: [cell] }), stroke);
  }

  const touch: Touch = {
    press(cell) {
      if (!cell) return;
      stroke = { turns: isOn(cell) ? 'off' : 'on' };
      apply(cell);
    },
    hover(cell, isDragging) {
      pointed = cell;
      if (cell && isDragging) apply(cell);
    },
  };

  function onkeydown(event: KeyboardEvent): void {
    const from: Cell = pointed ?? [0, 0];
    const move = MOVES[event.key];
    if (!move && event.key !== ' ') return;
    event.preventDefault();
    const to: Cell = move ? [from[0] + move[0], from[1] + move[1]] : from;
    if (isInFrame(to, frame)) pointed = to;
    if (!move) touch.press(to);
  }
</script>

<svelte:window onpointerup={() => (stroke = undefined)} />

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (it takes the arrow keys) -->
<div
  role="application"
  aria-label="Picture"
  tabindex="0"
  {onkeydown}
  onfocus={() => (pointed ??= [0, 0])}
  onblur={() => (pointed = undefined)}
>
  {#if isLive}
    <LiveGlass {connection} {touch} {isMarked} />
  {:else}
    <figure>
      <GlassView
        layout={showsGrid ? raw : layout}
        grid={{ cells: rowsOf(picture, frame), shades: FULL_CONTRAST, isMarked }}
        {rest}
        {touch}
      />
      <figcaption class="small dim">
        {showsGrid
          ? 'The picture as it is written: a column for each segment, and a row for each backplane'
          : 'The picture for the next start-up'}
      </figcaption>
    </figure>
  {/if}
</div>
<div class="row">
  <p class="small dim" aria-live="polite">
    {#if pointed}
      <b>
        {[
          cellName(pointed),
          ...elements.filter(({ cell }) => isSameCell(cell, pointed)).map(({ label }) => label),
        ].join(' · ')}
      </b>,
      {isOn(pointed) ? 'on' : 'off'}
    {:else}
      To draw, click or drag, or use the arrow keys and Space.
    {/if}
  </p>
  <button class="small push" aria-pressed={showsGrid} onclick={() => (showsGrid = !showsGrid)}>
    RAM grid
  </button>
</div>

<style>
  /* A segment glass is about a quarter as high as it is wide, and the text box has to stay in view. */
  [role='application'] {
    justify-self: center;
    width: min(100%, 1220px, 112dvh);
  }
  figcaption {
    margin-top: 4px;
  }
  .row {
    margin-top: -8px;
  }
  button {
    height: 24px;
  }
</style>
