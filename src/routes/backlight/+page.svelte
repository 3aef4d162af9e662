<script lang="ts">
  import Backlight from '$lib/ui/backlight/Backlight.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Unavailable from '$lib/ui/shell/Unavailable.svelte';
</script>

<Connected title="Backlight">
  {#snippet children(connection)}
    {@const { id, outputs } = connection.form.chip}
    {#if outputs}
      <Backlight {connection} {outputs} />
    {:else}
      <Unavailable title="Backlight" text="The {id} has no backlight outputs." />
    {/if}
  {/snippet}
</Connected>
