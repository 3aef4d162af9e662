<script lang="ts">
  import InspectPage from '$lib/ui/camera/InspectPage.svelte';
  import StoredLog from '$lib/ui/camera/StoredLog.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<InspectPage {connection} />{/snippet}
  {#snippet unconnected()}<StoredLog />{/snippet}
</Connected>
