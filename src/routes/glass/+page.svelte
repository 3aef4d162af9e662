<script lang="ts">
  import Layouts from '$lib/ui/glass/Layouts.svelte';
</script>

<svelte:head><title>Glass · cogbench</title></svelte:head>

<Layouts />
