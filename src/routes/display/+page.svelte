<script lang="ts">
  import Display from '$lib/ui/display/Display.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<Display {connection} />{/snippet}
</Connected>
