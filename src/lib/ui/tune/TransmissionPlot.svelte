<!-- @component The liquid's curve, with the on and off voltages on it. -->
<script lang="ts">
  import { rmsVolts, transmission } from '../../glass/optics.ts';
  import { upTo } from '../../glass/picture.ts';
  import type { Drive } from '../../model/display.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import Dot from '../plot/Dot.svelte';
  import Plot from '../plot/Plot.svelte';
  import Rule from '../plot/Rule.svelte';
  import type { GlassState } from '../state/glass-state.svelte.ts';

  const { glassState, drive, volts }: { glassState: GlassState; drive: Drive; volts: number } =
    $props();
  const { liquid, rest } = $derived(glassState);
  const { offThresholdVolts: low, onThresholdVolts: high } = $derived(liquid);
  const isKnown = $derived(glassState.notes.liquid !== undefined);
  const rms = $derived(rmsVolts(drive, volts));

  /** The axis stays put while the points move, and grows only to keep them in view. */
  const x = $derived({
    min: Math.max(0, Math.min(low - 2.5 * (high - low), Math.floor(rms.off * 4) / 4)),
    max: Math.max(high + 2.5 * (high - low), Math.ceil(rms.on * 4) / 4),
    format: (it: number) => `${it} V`,
  });
  const xs = $derived(upTo(201).map((it) => x.min + ((x.max - x.min) * it) / 200));
  const percent = (volts: number): number => 100 * transmission(liquid, rest, volts);
</script>

<Plot
  label="{isKnown
    ? 'Transmission curve of the glass'
    : 'A placeholder for the transmission curve'}. Off is at {formatVolts(
    rms.off,
  )}, and on at {formatVolts(rms.on)}."
  height={170}
  {x}
  y={{ min: -6, max: 106, format: (it) => `${it} %` }}
  {xs}
  curves={[
    {
      values: xs.map(percent),
      colour: isKnown ? 'accent' : 'edge',
      isFilled: isKnown,
      isDashed: !isKnown,
    },
  ]}
>
  {#snippet children({ x, y })}
    {#if isKnown}<Rule left={x(low)} /><Rule left={x(high)} />{/if}
    {#each [['Off', rms.off, rms.off <= low], ['On', rms.on, rms.on >= high]] as const as [name, at, isGood] (name)}
      <Dot
        left={x(at)}
        bottom={y(percent(at))}
        colour={!isKnown ? 'dim' : isGood ? 'good' : 'bad'}
        label="{name} {formatVolts(at)} {!isKnown ? '' : isGood ? '✓' : '✕'}"
        flips={parseFloat(x(at)) > 78 || (name === 'Off' && parseFloat(x(at)) > 22)}
      />
    {/each}
  {/snippet}
</Plot>
