<script lang="ts">
  import Contents from '$lib/ui/manual/Contents.svelte';
</script>

<svelte:head><title>Manual · cogbench</title></svelte:head>

<Contents />
