<script lang="ts">
  import { usesPump } from '$lib/planning/settings.ts';
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Notice from '$lib/ui/controls/Notice.svelte';
  import Temperature from '$lib/ui/temperature/Temperature.svelte';
</script>

<Connected>
  {#snippet children(connection)}
    {@const { chip, setup } = connection.form}
    {#if usesPump(chip, setup) && chip.sensor}
      <Temperature {connection} {chip} sensor={chip.sensor} />
    {:else}
      <Notice
        tone="plain"
        text="V_LCD is external, so the {chip.id} cannot adjust it for temperature."
      />
    {/if}
  {/snippet}
</Connected>
