<script lang="ts">
  import Export from '$lib/ui/export/Export.svelte';
</script>

<Export />
