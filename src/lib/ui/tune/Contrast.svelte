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
  const { liquid, rest } = $derived(glassState);

  /** The thresholds as typed, for as long as they are invalid and so cannot be stored. */
  let typedLiquid = $state.raw<Liquid>();
  function edit(changes: Partial<Liquid>): void {
    const next = { ...(typedLiquid ?? liquid), ...changes };
    const isSound = next.offThresholdVolts > 0 && next.onThresholdVolts > next.offThresholdVolts;
    typedLiquid = isSound ? undefined : next;
    if (isSound) glassState.note({ liquid: next });
  }
</script>

<Section title="Transmission against RMS voltage">
  <TransmissionPlot {glassState} {drive} {volts} />
  <div class="fields">
    <NumberField
      label="V10 (V RMS)"
      hint="Off threshold"
      quantity={VOLTS}
      step={0.01}
      value={(typedLiquid ?? liquid).offThresholdVolts}
      oninput={(offThresholdVolts = NaN) => edit({ offThresholdVolts })}
    />
    <NumberField
      label="V90 (V RMS)"
      hint="On threshold"
      quantity={VOLTS}
      step={0.01}
      problem={typedLiquid && 'V90 must be above V10, and V10 above 0 V.'}
      value={(typedLiquid ?? liquid).onThresholdVolts}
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
