<script lang="ts">
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Tune from '$lib/ui/tune/Tune.svelte';
</script>

<Connected>
  {#snippet children(connection)}<Tune {connection} />{/snippet}
</Connected>
