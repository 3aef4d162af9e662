<script lang="ts">
  import { isWritten, presentVolts } from '../../monitor/readouts.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import FieldControls from '../controls/FieldControls.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import SettingsState from '../status/SettingsState.svelte';
  import AbComparison from './AbComparison.svelte';
  import Biases from './Biases.svelte';
  import ByEye from './ByEye.svelte';
  import Contrast from './Contrast.svelte';
  import Meter from './Meter.svelte';
  import { tuningOf } from './tuning.ts';
  import Vlcd from './Vlcd.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { chip, setup, adapter } = $derived(connection.form);
  const { settings } = $derived(connection.view);
  const tuning = $derived(tuningOf(chip, setup, settings));
  const { drive } = $derived(tuning);

  const present = $derived(presentVolts(chip, setup, connection.view) ?? tuning.volts);
  const isCompensated = $derived(
    isWritten(chip, setup, connection.view) && Math.abs(present - tuning.volts) > 0.005,
  );
  const offsetVolts = $derived(isCompensated ? present - tuning.volts : 0);

  let isSearching = $state(false);
  const isLocked = $derived(isSearching || connection.borrower !== undefined);
</script>

<div class="stack">
  <SettingsState {connection} />

  {#if isCompensated}
    <Notice
      tone="plain"
      text="With compensation, V_LCD is {formatVolts(
        present,
      )} at this temperature. The voltages and thresholds on this page are those for 20 °C."
    />
  {/if}
  <div inert={isLocked}><Vlcd {connection} {tuning} /></div>
  <div class="columns">
    <div class="stack">
      {#if drive && !tuning.isDirect}<ByEye
          {connection}
          {drive}
          {offsetVolts}
          bind:isSearching
        />{/if}
      <div inert={isLocked}><AbComparison {connection} /></div>
      {#if adapter.capabilities.adcVolts}
        <Meter {connection} fullScaleVolts={adapter.capabilities.adcVolts} />
      {/if}
    </div>
    {#if drive}<Contrast glassState={connection.glassState} {drive} volts={tuning.volts} />{/if}
  </div>
  <div inert={isLocked}>
    <Section title="Drive">
      <FieldControls {connection} controls={tuning.controls} />
      {#if tuning.code && !chip.pump?.liveFactorChange}
        <p class="small dim">
          The glass goes blank for a moment when the pump factor changes. To avoid this, choose a
          fixed factor.
        </p>
      {/if}
      {#if chip.display.bias && drive && drive.backplanes > 1}
        <Biases {connection} bias={chip.display.bias} range={tuning.range} />
      {/if}
    </Section>
  </div>
</div>

<style>
  [inert] {
    opacity: 0.6;
  }
</style>
