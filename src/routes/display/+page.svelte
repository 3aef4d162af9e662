<script lang="ts">
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Display from '$lib/ui/display/Display.svelte';
</script>

<Connected title="Display">
  {#snippet children(connection)}<Display {connection} />{/snippet}
</Connected>
