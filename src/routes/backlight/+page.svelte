<script lang="ts">
  import Backlight from '$lib/ui/backlight/Backlight.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Notice from '$lib/ui/controls/Notice.svelte';
</script>

<Connected>
  {#snippet children(connection)}
    {@const { id, outputs } = connection.form.chip}
    {#if outputs}
      <Backlight {connection} {outputs} />
    {:else}
      <Notice tone="plain" text="The {id} has no backlight outputs." />
    {/if}
  {/snippet}
</Connected>
