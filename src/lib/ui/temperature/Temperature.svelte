<script lang="ts">
  import type { Sensor } from '../../model/sensor.ts';
  import { vdd2Of } from '../../model/setup.ts';
  import type { PumpChip } from '../../model/vlcd.ts';
  import type { CurvePoint } from '../../planning/compensation-fit.ts';
  import { judgeCurve } from '../../planning/curve-verdict.ts';
  import type { FittedSettings } from '../../planning/fitted-settings.ts';
  import { targetRegisters } from '../../planning/target.ts';
  import { fieldControl } from '../controls/field-controls.ts';
  import FieldControls from '../controls/FieldControls.svelte';
  import Notice from '../controls/Notice.svelte';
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
  const { setup } = $derived(connection.form);
  const { settings } = $derived(connection.view);
  const { points = [] } = $derived(connection.glassState.notes);
  const registers = $derived(targetRegisters(chip, setup, settings));
  const { fields, breakPointFields } = $derived(chip.pump.compensation);

  /** A fit has more to say than its error, for as long as its curve and its points stand. */
  let lastFit = $state.raw<FittedSettings & { points: readonly CurvePoint[] }>();
  const verdict = $derived.by(() => {
    if (lastFit?.settings === settings && lastFit.points === points)
      return { report: lastFit.report, isClose: lastFit.isSound };
    return points.length > 0 && judgeCurve(chip, sensor, registers, vdd2Of(setup), points);
  });
</script>

<div class="stack">
  <SettingsState {connection} />
  <Section title="V_LCD against temperature">
    {#snippet actions()}
      {#if connection.module}<Ambient {connection} />{/if}
    {/snippet}
    <CurvePlot
      {connection}
      {chip}
      {sensor}
      {points}
      hint="Drag a corner to change its slope, or the point at 20 °C to move the curve."
    />
    {#if verdict}<Notice tone={verdict.isClose ? 'good' : 'busy'} text={verdict.report} />{/if}
  </Section>
  <Fit {connection} {chip} onfit={(fitted) => (lastFit = { ...fitted, points })} />
  <Section title="Slopes">
    <FieldControls
      {connection}
      controls={[...fields, ...breakPointFields].map((it) => fieldControl(chip, registers, it))}
    />
  </Section>
</div>
