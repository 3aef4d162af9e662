<script lang="ts">
  import type { Sensor } from '../../model/sensor.ts';
  import type { PumpChip } from '../../model/vlcd.ts';
  import { targetRegisters } from '../../planning/target.ts';
  import { fieldControl } from '../controls/field-controls.ts';
  import FieldControls from '../controls/FieldControls.svelte';
  import Section from '../controls/Section.svelte';
  import Ambient from '../monitor/Ambient.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import SettingsState from '../status/SettingsState.svelte';
  import CurvePlot from './CurvePlot.svelte';
  import Fit from './Fit.svelte';

  const {
    connection,
    chip,
    sensor,
  }: { connection: AppConnection; chip: PumpChip; sensor: Sensor } = $props();
  const registers = $derived(
    targetRegisters(chip, connection.form.setup, connection.view.settings),
  );
  const { fields, breakPointFields } = $derived(chip.pump.compensation);
</script>

<div class="stack">
  <h1>Temperature</h1>
  <SettingsState {connection} />
  <Section title="V_LCD against temperature">
    {#snippet actions()}
      {#if connection.module}<Ambient {connection} />{/if}
    {/snippet}
    <p class="small dim">
      Drag a corner to change its slope, or the point at 20 °C to move the curve.
    </p>
    <CurvePlot {connection} {chip} {sensor} points={connection.glassState.notes.points ?? []} />
  </Section>
  <Fit {connection} {chip} />
  <Section title="Slopes">
    <FieldControls
      {connection}
      controls={[...fields, ...breakPointFields].map((it) => fieldControl(chip, registers, it))}
    />
  </Section>
</div>
