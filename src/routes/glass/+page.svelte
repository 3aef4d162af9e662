<script lang="ts">
  import Layouts from '$lib/ui/glass/Layouts.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected title="Glass">
  {#snippet children(connection)}<Layouts {connection} />{/snippet}
</Connected>
