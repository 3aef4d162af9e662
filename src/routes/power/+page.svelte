<script lang="ts">
  import Connected from '$lib/ui/shell/Connected.svelte';
  import Wizard from '$lib/ui/power/Wizard.svelte';
</script>

<Connected title="Power">
  {#snippet children(connection)}<Wizard {connection} />{/snippet}
</Connected>
