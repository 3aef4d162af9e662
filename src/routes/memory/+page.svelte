<script lang="ts">
  import { canReadRam } from '$lib/model/chip-limits.ts';
  import Memory from '$lib/ui/memory/Memory.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Notice from '$lib/ui/controls/Notice.svelte';
</script>

<Connected>
  {#snippet children(connection)}
    {@const { chip, setup } = connection.form}
    {#if canReadRam(chip, setup)}
      <Memory {connection} />
    {:else}
      <Notice tone="plain" text="The RAM of this {chip.id} cannot be read." />
    {/if}
  {/snippet}
</Connected>
