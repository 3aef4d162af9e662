<script lang="ts">
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Registers from '$lib/ui/registers/Registers.svelte';
</script>

<Connected title="Registers">
  {#snippet children(connection)}<Registers {connection} />{/snippet}
</Connected>
