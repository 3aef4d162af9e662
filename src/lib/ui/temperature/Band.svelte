<!-- @component The glass maker's Min and Max. Where only one is given, the band ends at the typical value. -->
<script lang="ts">
  import type { CurvePoint } from '../../planning/compensation-fit.ts';
  import { hasBand } from '../../planning/curve-verdict.ts';
  import type { PlotScale } from '../plot/Plot.svelte';

  const { points, x, y }: PlotScale & { points: readonly CurvePoint[] } = $props();

  /** In per cent of the plot, from its top left. */
  const spans = $derived(
    points
      .filter(hasBand)
      .toSorted((a, b) => a.celsius - b.celsius)
      .map(({ celsius, volts, minVolts = volts, maxVolts = volts }) => ({
        left: parseFloat(x(celsius)),
        top: 100 - parseFloat(y(maxVolts)),
        bottom: 100 - parseFloat(y(minVolts)),
      })),
  );
  const outline = $derived([
    ...spans.map(({ left, top }) => `${left},${top}`),
    ...spans.map(({ left, bottom }) => `${left},${bottom}`).toReversed(),
  ]);
</script>

{#if spans.length > 0}
  <svg
    viewBox="0 0 100 100"
    preserveAspectRatio="none"
    role="img"
    aria-label="Band from Min to Max"
  >
    <polygon points={outline.join(' ')} />
    <path d={spans.map(({ left, top, bottom }) => `M${left} ${top}V${bottom}`).join('')} />
  </svg>
{/if}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  polygon {
    fill: var(--text);
    fill-opacity: 0.12;
  }
  path {
    stroke: var(--dim);
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }
</style>
