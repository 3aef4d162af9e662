<script lang="ts">
  import { usesPump } from '$lib/planning/settings.ts';
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Unavailable from '$lib/ui/shell/Unavailable.svelte';
  import Temperature from '$lib/ui/temperature/Temperature.svelte';
</script>

<Connected title="Temperature">
  {#snippet children(connection)}
    {@const { chip, setup } = connection.form}
    {#if usesPump(chip, setup) && chip.sensor}
      <Temperature {connection} {chip} sensor={chip.sensor} />
    {:else}
      <Unavailable
        title="Temperature"
        text="V_LCD is external, so the {chip.id} cannot adjust it for temperature."
      />
    {/if}
  {/snippet}
</Connected>
