<!-- @component A photograph, cropped to the glass, with outlines drawn over it. -->
<script lang="ts" module>
  export interface PhotoMark {
    readonly rings: readonly Ring[];
    readonly colour: string;
    /** What the pointer shows, and what is written beside it. */
    readonly title?: string | undefined;
    readonly label?: string | undefined;
    /** Puts the label above the shape, so that it hides nothing. */
    readonly isLabelAbove?: boolean;
    readonly isStressed?: boolean;
    onclick?(): void;
  }
</script>

<script lang="ts">
  import { boxAround, centreOf, pathOf, pointsOf, type Ring } from '../../glass/outlines.ts';
  import type { GreyPhoto } from '../../vision/image/photo.ts';
  import { paintPhoto } from './paint-photo.ts';

  interface Props {
    photo: GreyPhoto;
    /** The outlines of the whole glass. */
    around: readonly Ring[];
    marks: readonly PhotoMark[];
    label: string;
  }
  const { photo, around, marks, label }: Props = $props();

  const MOST_HEIGHT_PIXELS = 250;

  const [left, top, width, height] = $derived.by(() => {
    const [x, y, across, down] = boxAround(around.flatMap(pointsOf));
    const margin = 0.04 * Math.max(across, down);
    return [x - margin, y - margin, across + 2 * margin, down + 2 * margin];
  });
  let shownWidth = $state(600);
  const fontSize = $derived((9.5 * width) / shownWidth);

  /** A label that would run into an earlier one is left out. The pointer still shows its title. */
  const labels = $derived.by(() => {
    const placed: { label: string; x: number; y: number }[] = [];
    for (const { rings, label, isLabelAbove } of marks.toSorted(
      (a, b) => Number(b.isStressed) - Number(a.isStressed),
    )) {
      if (!label) continue;
      const box = boxAround(rings.flatMap(pointsOf));
      const [x, middle] = centreOf(box);
      const y = isLabelAbove ? box[1] - 0.6 * fontSize : middle;
      const collides = placed.some(
        (it) =>
          Math.abs(it.y - y) < fontSize &&
          Math.abs(it.x - x) < 0.38 * fontSize * (it.label.length + label.length),
      );
      if (!collides) placed.push({ label, x, y });
    }
    return placed;
  });
</script>

<div
  role="img"
  aria-label={label}
  bind:clientWidth={shownWidth}
  style:aspect-ratio={width / height}
  style:max-width="{(MOST_HEIGHT_PIXELS * width) / height}px"
>
  <canvas
    style:left="{(-100 * left) / width}%"
    style:top="{(-100 * top) / height}%"
    style:width="{(100 * photo.width) / width}%"
    {@attach (canvas) => paintPhoto(canvas, photo)}
  ></canvas>
  <svg viewBox="{left} {top} {width} {height}" font-size={fontSize} aria-hidden="true">
    {#each marks as { rings, colour, title, isStressed, onclick }, index (index)}
      <path
        d={pathOf(rings)}
        class:isStressed
        class:isButton={onclick}
        style:color={colour}
        role="presentation"
        {onclick}
      >
        {#if title}<title>{title}</title>{/if}
      </path>
    {/each}
    {#each labels as { label, x, y }, index (index)}<text {x} {y}>{label}</text>{/each}
  </svg>
</div>

<style>
  div {
    position: relative;
    overflow: hidden;
    width: 100%;
    margin: auto;
    border-radius: 8px;
    background: var(--sunken);
  }
  canvas,
  svg {
    position: absolute;
  }
  svg {
    width: 100%;
    height: 100%;
  }
  path {
    fill: currentColor;
    fill-opacity: 0.55;
    fill-rule: evenodd;
    stroke: currentColor;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .isButton {
    cursor: pointer;
    pointer-events: bounding-box;
  }
  .isStressed,
  .isButton:hover {
    fill-opacity: 0.9;
    stroke-width: 4;
  }
  text {
    font-weight: 700;
    text-anchor: middle;
    dominant-baseline: central;
    fill: #fff;
    stroke: #000c;
    stroke-width: 2.5px;
    stroke-linejoin: round;
    paint-order: stroke;
    vector-effect: non-scaling-stroke;
    pointer-events: none;
  }
</style>
