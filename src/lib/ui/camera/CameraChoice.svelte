<script lang="ts">
  import SelectField from '../controls/SelectField.svelte';
  import type { Station } from './station.svelte.ts';

  const { station }: { station: Station } = $props();
  const { source, webcams, isBusy } = $derived(station);
</script>

{#if source}
  <div class="row push">
    {#if webcams.length > 0}
      <SelectField
        label="Camera in use"
        hidesLabel
        options={webcams.map(
          ({ deviceId, label }, index) => [deviceId, label || `Camera ${index + 1}`] as const,
        )}
        value={source.deviceId}
        disabled={isBusy}
        onchange={(deviceId) => station.switchOn(deviceId)}
      />
    {/if}
    <button onclick={() => station.switchOff()}>Switch the camera off</button>
  </div>
{/if}

<style>
  div :global(select) {
    max-width: 260px;
  }
</style>
