<script lang="ts">
  import Monitor from '$lib/ui/monitor/Monitor.svelte';
  import StoredHistory from '$lib/ui/monitor/StoredHistory.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<Monitor {connection} />{/snippet}
  {#snippet unconnected()}<StoredHistory />{/snippet}
</Connected>
