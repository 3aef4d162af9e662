<script lang="ts">
  import Registers from '$lib/ui/registers/Registers.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<Registers {connection} />{/snippet}
</Connected>
