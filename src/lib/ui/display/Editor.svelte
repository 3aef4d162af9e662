<!-- @component The picture, on the layout and on the raw grid. Either can be drawn on. -->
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
  let stroke: 'on' | 'off' | undefined;

  const raw = $derived(rawGrid(frame));
  const isRaw = $derived(examples.includes(layout) && layout.name === raw.name);
  const cells = $derived(rowsOf(picture, frame));
  const grid = $derived({
    cells,
    shades: FULL_CONTRAST,
    isMarked: (cell: Cell) => isSameCell(cell, pointed),
  });
  const elements = $derived(isRaw ? [] : allElements(layout));
  const isOn = ([backplane, segment]: Cell): boolean => picture(segment, backplane);

  function apply(cell: Cell): void {
    if (!stroke || isOn(cell) === (stroke === 'on')) return;
    const next = edited(picture, frame, { [stroke]: [cell] });
    if (picture === connection.content) connection.compose(next);
    else connection.replace(next);
  }

  const touch: Touch = {
    press(cell) {
      if (!cell) return;
      stroke = isOn(cell) ? 'off' : 'on';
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

{#if !isRaw}<GlassView {layout} {grid} {rest} {touch} />{/if}
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (it takes the arrow keys) -->
<div
  role="application"
  aria-label="RAM grid"
  tabindex="0"
  {onkeydown}
  onfocus={() => (pointed ??= [0, 0])}
  onblur={() => (pointed = undefined)}
>
  <GlassView layout={raw} {grid} {rest} {touch} />
</div>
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
    Click or drag, or use the arrow keys and Space. In the grid, each column is a segment and each
    row a backplane.
  {/if}
</p>
