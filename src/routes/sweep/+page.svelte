<script lang="ts">
  import SweepPage from '$lib/ui/camera/SweepPage.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<SweepPage {connection} />{/snippet}
</Connected>
