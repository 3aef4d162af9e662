<!-- @component One symbol of the wiring diagram, drawn from the point at which its wire meets it. -->
<script lang="ts">
  import { LEFT, type WireMark } from './schematic.ts';

  const { kind, x, y, text }: WireMark = $props();

  const GROUND = 'v7m-7 0h14m-11 3h8m-5 3h2';
  const SHAPES: Partial<Record<WireMark['kind'], string>> = {
    vdd: 'M0 0v-10m-7 0h14',
    vss: `M0 0${GROUND}`,
    resistor: 'M0 0v7h4v20h-8v-20h4m0 20v7',
    'series-resistor': 'M0 0h7v4h20v-8h-20v4m20 0h7',
    capacitor: `M0 0v8m-7 0h14m-14 4h14m-7 0${GROUND}`,
    open: 'M-3-3l6 6m0-6l-6 6',
    supply: `M${-LEFT / 2} 11${GROUND}`,
  };
  const CAPTIONS: Partial<Record<WireMark['kind'], [x: number, y: number, anchor: string]>> = {
    'adapter-pin': [-7, 4, 'end'],
    'chip-pin': [7, 4, 'start'],
    supply: [-LEFT / 2, 4, 'middle'],
    vdd: [0, -14, 'middle'],
    resistor: [8, 21, 'start'],
    'series-resistor': [17, 17, 'middle'],
    capacitor: [-11, 14, 'end'],
    open: [-8, 4, 'end'],
    label: [-5, 4, 'end'],
  };
  const caption = $derived(CAPTIONS[kind]);
</script>

<g class={kind} transform="translate({x} {y})">
  {#if kind === 'junction'}<circle r="2.4" />{/if}
  {#if kind === 'supply'}<rect x={1 - LEFT} y="-11" width={LEFT - 1} height="22" rx="5" />{/if}
  {#if SHAPES[kind]}<path d={SHAPES[kind]} />{/if}
  {#if caption}
    <text x={caption[0]} y={caption[1]} text-anchor={caption[2]}>
      {#each text.split('V_LCD') as part, index (index)}{#if index > 0}V<tspan>
            LCD
          </tspan>{/if}{part}{/each}
    </text>
  {/if}
</g>

<style>
  path,
  rect {
    fill: none;
    stroke: var(--dim);
    stroke-width: 1.3;
  }
  circle {
    fill: var(--dim);
  }
  text {
    fill: var(--text);
  }
  tspan {
    font-size: 0.75em;
    baseline-shift: -2px;
  }
  .adapter-pin text {
    font-weight: 700;
    fill: var(--accent);
  }
  .supply rect {
    fill: var(--busy-wash);
    stroke: var(--busy);
  }
  .open text {
    fill: var(--dim);
  }
</style>
