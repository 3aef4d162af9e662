<script lang="ts">
  import { page } from '$app/state';
  import Notice from '$lib/ui/controls/Notice.svelte';

  const text = $derived(
    page.status === 404
      ? 'There is no such page.'
      : 'This page could not be loaded. Check the network, and power the module down before you reload.',
  );
</script>

<Notice tone="bad" {text} />
