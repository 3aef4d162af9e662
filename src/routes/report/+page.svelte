<script lang="ts">
  import Report from '$lib/ui/report/Report.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<Report {connection} />{/snippet}
</Connected>
