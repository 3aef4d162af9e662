<!-- @component A character, an icon or a bar, or a whole glass in its real shapes. -->
<script lang="ts">
  import type { Drawing, Shape } from '../../glass/drawing.ts';
  import { pathOf } from '../../glass/outlines.ts';
  import { inkOf, type CellGrid } from './paint.ts';
  import { isDragging, type Touch } from './touch.ts';

  interface Props {
    drawing: Drawing;
    /** The width of the whole glass, in the drawing's units. */
    span: number;
    grid: CellGrid;
    touch: Touch | undefined;
  }
  const { drawing, span, grid, touch }: Props = $props();
  const { width, height } = $derived(drawing);
  const picks = $derived(touch?.picksElements === true);
  const shapes = $derived(
    drawing.shapes
      .filter(({ cell }) => cell || picks)
      .map((shape) => ({ ...shape, path: pathOf(shape.rings) })),
  );

  function pressByKey(event: KeyboardEvent, { cell, label }: Shape): void {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    touch?.press(cell, label);
  }
</script>

<svg
  viewBox="0 0 {width} {height}"
  style:width="{(100 * width) / span}%"
  aria-hidden={!picks}
  class:picks
>
  {#each shapes as shape (shape.label)}
    {@const { cell, label, path, text } = shape}
    <g
      role="button"
      aria-label={label}
      tabindex={picks ? 0 : undefined}
      class:marked={cell && grid.isMarked?.(cell)}
      fill-opacity={cell ? inkOf(grid, cell) : 0}
      onkeydown={(event) => pressByKey(event, shape)}
      onpointerdown={() => touch?.press(cell, label)}
      onpointerenter={(event) => touch?.hover?.(cell, isDragging(event))}
      onpointerleave={() => touch?.hover?.(undefined, false)}
    >
      <path d={path} class:plate={text} />
      {#if text}<text x={width / 2} y="24">{text}</text>{/if}
    </g>
  {/each}
</svg>

<style>
  svg {
    flex: none;
    max-height: 240px;
    overflow: visible;
    fill: currentColor;
    fill-rule: evenodd;
    stroke-linejoin: round;
  }
  text {
    font-size: 22px;
    font-weight: 750;
    text-anchor: middle;
  }
  .plate {
    fill-opacity: 0;
  }
  .picks path {
    stroke: currentColor;
    stroke-width: 0.6;
  }
  .picks text {
    fill-opacity: 1;
  }
  .picks .plate {
    fill-opacity: inherit;
  }
  g:focus {
    outline: none;
  }
  .marked path,
  .picks g:is(:hover, :focus-visible) path {
    stroke: #e0195e;
    stroke-width: 2;
    vector-effect: non-scaling-stroke;
  }
</style>
