<!-- @component The liquid's thresholds, and their curve. -->
<script lang="ts">
  import type { Liquid } from '../../glass/optics.ts';
  import type { Drive } from '../../model/display.ts';
  import { VOLTS } from '../../numbers/quantities.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import type { GlassState } from '../state/glass-state.svelte.ts';
  import TransmissionPlot from './TransmissionPlot.svelte';

  const { glassState, drive, volts }: { glassState: GlassState; drive: Drive; volts: number } =
    $props();
  const { rest } = $derived(glassState);
  const { liquid } = $derived(glassState.notes);

  /** The thresholds as typed, for as long as they cannot be stored. */
  let typed = $state.raw<Partial<Liquid>>();
  const shown = $derived<Partial<Liquid>>(typed ?? liquid ?? {});

  function edit(changes: Partial<Liquid>): void {
    const next = { ...shown, ...changes };
    const { offThresholdVolts = NaN, onThresholdVolts = NaN } = next;
    const isSound = offThresholdVolts > 0 && onThresholdVolts > offThresholdVolts;
    typed = isSound ? undefined : next;
    if (isSound) glassState.note({ liquid: { offThresholdVolts, onThresholdVolts } });
  }

  const problem = $derived.by(() => {
    if (!typed) return undefined;
    const isHalf = typed.offThresholdVolts === undefined || typed.onThresholdVolts === undefined;
    return isHalf ? 'Enter both.' : 'V90 must be above V10, and V10 above 0 V.';
  });
</script>

<Section title="Transmission against RMS voltage">
  <TransmissionPlot {glassState} {drive} {volts} />
  {#if !liquid}
    <p class="small placeholder">
      This curve is a placeholder. Enter your glass's thresholds, or find them by eye or by camera.
    </p>
  {/if}
  <div class="fields">
    <NumberField
      label="V10 (V RMS)"
      hint="Off threshold"
      quantity={VOLTS}
      step={0.01}
      value={shown.offThresholdVolts}
      oninput={(offThresholdVolts = NaN) => edit({ offThresholdVolts })}
    />
    <NumberField
      label="V90 (V RMS)"
      hint="On threshold"
      quantity={VOLTS}
      step={0.01}
      {problem}
      value={shown.onThresholdVolts}
      oninput={(onThresholdVolts = NaN) => edit({ onThresholdVolts })}
    />
    <SelectField
      label="Glass"
      options={[
        ['white', 'TN, normally white'],
        ['black', 'VA, normally black'],
      ] as const}
      value={rest}
      onchange={(rest) => glassState.note({ rest })}
    />
  </div>
</Section>

<style>
  .fields {
    grid-template-columns: minmax(0, 2fr) minmax(0, 2fr) minmax(0, 3.6fr);
  }
</style>
