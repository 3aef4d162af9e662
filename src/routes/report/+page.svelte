<script lang="ts">
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Report from '$lib/ui/report/Report.svelte';
</script>

<Connected title="Report">
  {#snippet children(connection)}<Report {connection} />{/snippet}
</Connected>
