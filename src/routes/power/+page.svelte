<script lang="ts">
  import Wizard from '$lib/ui/power/Wizard.svelte';
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected>
  {#snippet children(connection)}<Wizard {connection} />{/snippet}
</Connected>
