<script lang="ts">
  import Layouts from '$lib/ui/glass/Layouts.svelte';
</script>

<Layouts />
