<!-- @component The liquid's thresholds, and their curve. -->
<script lang="ts">
  import type { Drive } from '../../model/chip.ts';
  import type { Liquid } from '../../glass/optics.ts';
  import { VOLTS } from '../../numbers/quantities.ts';
  import Amount from '../controls/NumberField.svelte';
  import Choice from '../controls/SelectField.svelte';
  import type { Lab } from '../state/glass-state.svelte.ts';
  import Section from '../controls/Section.svelte';
  import TransmissionPlot from './TransmissionPlot.svelte';

  const { lab, drive, volts }: { lab: Lab; drive: Drive; volts: number } = $props();
  const { liquid, rest } = $derived(lab);

  /** Thresholds as typed, while they do not make a curve. */
  let draft = $state.raw<Liquid>();
  function edit(changes: Partial<Liquid>): void {
    const next = { ...(draft ?? liquid), ...changes };
    const isSound = next.offThresholdVolts > 0 && next.onThresholdVolts > next.offThresholdVolts;
    draft = isSound ? undefined : next;
    if (isSound) lab.note({ liquid: next });
  }
</script>

<Section title="Transmission against RMS voltage">
  <TransmissionPlot {lab} {drive} {volts} />
  <div class="fields">
    <Amount
      label="Off threshold (V RMS)"
      hint="Switched by 10 %"
      quantity={VOLTS}
      step={0.01}
      value={(draft ?? liquid).offThresholdVolts}
      oninput={(offThresholdVolts = NaN) => edit({ offThresholdVolts })}
    />
    <Amount
      label="On threshold (V RMS)"
      hint="Switched by 90 %"
      quantity={VOLTS}
      step={0.01}
      problem={draft && 'On has to be above off, and off above 0 V.'}
      value={(draft ?? liquid).onThresholdVolts}
      oninput={(onThresholdVolts = NaN) => edit({ onThresholdVolts })}
    />
    <Choice
      label="Glass"
      options={[
        ['white', 'TN, white at rest'],
        ['black', 'VA, black at rest'],
      ] as const}
      value={rest}
      onchange={(rest) => lab.note({ rest })}
    />
  </div>
</Section>
