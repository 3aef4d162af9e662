<!-- @component A uPlot chart in the app's colours. Marks and handles lie on top of it as HTML. -->
<script lang="ts" module>
  export interface Axis extends Range {
    readonly format: (value: number) => string;
  }

  export interface Curve {
    readonly values: readonly (number | null)[];
    /** The name of a colour in the theme. */
    readonly colour: string;
    readonly isDashed?: boolean;
    readonly isFilled?: boolean;
  }

  /** Where a value lies within the plot's area, as CSS's `left` and `bottom` take it. */
  export interface PlotScale {
    x(value: number): string;
    y(value: number): string;
  }
</script>

<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import uPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import type { Range } from '../../numbers/range.ts';

  interface Props {
    label: string;
    x: Axis & { readonly isTime?: boolean };
    y: Axis;
    xs: readonly number[];
    curves: readonly Curve[];
    height?: number;
    children?: Snippet<[PlotScale]>;
  }
  const { label, x, y, xs, curves, height = 220, children }: Props = $props();

  const MARGIN = { top: 8, right: 20, bottom: 26, left: 58 };
  const isDark = new MediaQuery('prefers-color-scheme: dark');

  let host = $state<HTMLElement>();
  let width = $state(0);
  let plot = $state.raw<uPlot>();
  const looks = $derived(JSON.stringify(curves.map((curve) => ({ ...curve, values: [] }))));

  const share = ({ min, max }: Range, value: number): string =>
    `${(100 * (value - min)) / (max - min)}%`;
  const place: PlotScale = { x: (value) => share(x, value), y: (value) => share(y, value) };

  /**
   * Resolves a theme colour by setting it on the host element, because a canvas cannot use `var()`.
   */
  function resolve(host: HTMLElement, colour: string, alpha = 1): string {
    host.style.color = `var(--${colour})`;
    return getComputedStyle(host).color.replace('rgb(', 'rgba(').replace(')', `, ${alpha})`);
  }

  function create(host: HTMLElement): uPlot {
    const axis = (of: () => Axis, size: number): uPlot.Axis => ({
      size,
      stroke: resolve(host, 'dim'),
      font: `11.5px ${getComputedStyle(host).fontFamily}`,
      grid: { stroke: resolve(host, 'line', 0.7), width: 1 },
      ticks: { show: false },
      values: (_, ticks) => ticks.map(of().format),
    });
    const series = curves.map(({ colour, isDashed, isFilled }) => ({
      stroke: resolve(host, colour),
      width: 2,
      pxAlign: 0,
      points: { show: false },
      ...(isDashed && { dash: [6, 5] }),
      ...(isFilled && { fill: resolve(host, colour, 0.08) }),
    }));
    const options: uPlot.Options = {
      width,
      height,
      legend: { show: false },
      cursor: { show: false },
      padding: [MARGIN.top, MARGIN.right, 0, 0],
      scales: {
        x: { time: x.isTime ?? false, range: () => [x.min, x.max] },
        y: { range: () => [y.min, y.max] },
      },
      axes: [
        { ...axis(() => x, MARGIN.bottom), space: x.isTime ? 80 : 50 },
        { ...axis(() => y, MARGIN.left), space: height < 150 ? 20 : 30 },
      ],
      series: [{}, ...series],
    };
    return new uPlot(options, [[], ...curves.map(() => [])], host);
  }

  $effect(() => {
    void [looks, width, isDark.current];
    const created = untrack(() => (host && width > 0 ? create(host) : undefined));
    plot = created;
    return () => created?.destroy();
  });

  $effect(() => {
    void [x, y];
    plot?.setData([[...xs], ...curves.map(({ values }) => [...values])]);
  });
</script>

<div class="plot" class:dark={isDark.current} style:height="{height}px" bind:clientWidth={width}>
  <div bind:this={host} role="img" aria-label={label}></div>
  <div
    class="area"
    style:inset={Object.values(MARGIN)
      .map((it) => `${it}px`)
      .join(' ')}
  >
    {@render children?.(place)}
  </div>
</div>

<style>
  .plot {
    position: relative;
    overflow: hidden;
  }
  .area {
    position: absolute;
    font-size: 0.82rem;
  }
  /* Printing leaves no time to redraw the canvas, so a dark plot is inverted for white paper. */
  @media print {
    .dark :global(canvas) {
      filter: invert(1) hue-rotate(180deg);
    }
  }
</style>
