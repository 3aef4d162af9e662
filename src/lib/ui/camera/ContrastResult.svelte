<!-- @component The sweep's curves, while it runs and afterwards. -->
<script lang="ts">
  import { formatVolts } from '../../numbers/format.ts';
  import { contrastOf } from '../../vision/contrast/best-vlcd.ts';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import Dot from '../plot/Dot.svelte';
  import Plot from '../plot/Plot.svelte';
  import Rule from '../plot/Rule.svelte';
  import type { ContrastSearch } from './contrast-search.svelte.ts';
  import type { Station } from './station.svelte.ts';

  const { contrast, station }: { contrast: ContrastSearch; station: Station } = $props();
  const { result } = $derived(contrast);
  const readings = $derived(
    (station.progress?.readings ?? result?.readings ?? []).toSorted((a, b) => a.volts - b.volts),
  );
  const xs = $derived(readings.map(({ volts }) => volts));

  const CURVES = [
    { name: 'Lit', colour: 'accent', of: (it) => it.on },
    { name: 'Unlit', colour: 'bad', of: (it) => it.off },
    { name: 'Difference', colour: 'text', of: contrastOf, isDashed: true },
  ] satisfies { name: string; colour: string; of: typeof contrastOf; isDashed?: boolean }[];
</script>

{#if readings.length > 1}
  <div {@attach (it) => it.scrollIntoView({ block: 'nearest', behavior: 'smooth' })}>
    <Section title="Darkness against V_LCD">
      {#snippet actions()}
        {#each CURVES as { name, colour, isDashed } (name)}
          <span class="small key" class:isDashed style:--colour="var(--{colour})">{name}</span>
        {/each}
      {/snippet}
      <Plot
        label="How far lit and unlit elements have switched at each voltage"
        height={150}
        x={{ min: Math.min(...xs), max: Math.max(...xs), format: (it) => `${it} V` }}
        y={{ min: -6, max: 106, format: (it) => `${it} %` }}
        {xs}
        curves={CURVES.map(({ of, ...looks }) => ({
          ...looks,
          values: readings.map((it) => 100 * of(it)),
        }))}
      >
        {#snippet children({ x })}
          {#if result}
            <Rule left={x(result.volts)} colour="good" />
            <Dot
              left={x(result.volts)}
              bottom="50%"
              colour="good"
              label="Best: {formatVolts(result.volts)}"
              flips={parseFloat(x(result.volts)) > 75}
            />
          {/if}
        {/snippet}
      </Plot>
      <p class="small dim">
        {#if result?.liquid}
          <Text
            text="V10 is {formatVolts(
              result.liquid.offThresholdVolts,
            )} RMS, and V90 is {formatVolts(result.liquid.onThresholdVolts)} RMS."
          />
        {/if}
        The result is valid for this viewing angle and temperature. It is not a contrast ratio.
      </p>
    </Section>
  </div>
{/if}

<style>
  .key::before {
    content: '';
    display: inline-block;
    width: 16px;
    margin: 0 5px 3px 4px;
    border-top: 2px solid var(--colour);
  }
  .isDashed::before {
    border-top-style: dashed;
  }
</style>
