<script lang="ts">
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Layouts from '$lib/ui/glass/Layouts.svelte';
</script>

<Connected title="Glass">
  {#snippet children(connection)}<Layouts {connection} />{/snippet}
</Connected>
