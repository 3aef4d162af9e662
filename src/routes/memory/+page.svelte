<script lang="ts">
  import { canReadRam } from '$lib/model/chip-limits.ts';
  import Memory from '$lib/ui/memory/Memory.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Unavailable from '$lib/ui/shell/Unavailable.svelte';
</script>

<Connected title="Memory">
  {#snippet children(connection)}
    {@const { chip, setup } = connection.form}
    {#if canReadRam(chip, setup)}
      <Memory {connection} />
    {:else}
      <Unavailable title="Memory" text="The RAM of this {chip.id} cannot be read." />
    {/if}
  {/snippet}
</Connected>
