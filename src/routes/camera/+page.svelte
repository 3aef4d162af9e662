<script lang="ts">
  import MapPage from '$lib/ui/camera/MapPage.svelte';
  import MapReview from '$lib/ui/camera/MapReview.svelte';
  import RunFiles from '$lib/ui/camera/RunFiles.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<MapPage {connection} />{/snippet}
  {#snippet unconnected()}<MapReview /><RunFiles />{/snippet}
</Connected>
