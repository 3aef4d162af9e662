<script lang="ts">
  import SelectField from '../controls/SelectField.svelte';
  import type { Station } from './station.svelte.ts';

  const { station }: { station: Station } = $props();
  const { source, webcams, isBusy } = $derived(station);
  const options = $derived([
    ...(source ? [] : [[undefined, 'Choose a camera'] as const]),
    ...webcams.map(
      ({ deviceId, label }, index) => [deviceId, label || `Camera ${index + 1}`] as const,
    ),
  ]);
</script>

<div class="row">
  {#if webcams.length > 0}
    <SelectField
      label="Camera in use"
      hidesLabel
      {options}
      value={source?.deviceId}
      disabled={isBusy || station.switching.busy}
      onchange={(deviceId) => station.switchOn(deviceId)}
    />
  {/if}
  {#if source}<button onclick={() => station.switchOff()}>Switch the camera off</button>{/if}
</div>

<style>
  div :global(select) {
    max-width: 260px;
  }
</style>
