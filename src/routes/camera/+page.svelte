<script lang="ts">
  import Camera from '$lib/ui/camera/Camera.svelte';
  import MapReview from '$lib/ui/camera/MapReview.svelte';
  import RunFiles from '$lib/ui/camera/RunFiles.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected title="Camera">
  {#snippet children(connection)}<Camera {connection} />{/snippet}
  {#snippet unconnected()}<MapReview /><RunFiles />{/snippet}
</Connected>
