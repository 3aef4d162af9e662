<script lang="ts">
  import Connected from '$lib/ui/shell/Connected.svelte';
</script>

<Connected title="Camera"><h1>Camera</h1></Connected>
