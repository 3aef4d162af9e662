<!-- @component Offers a new version once all of it is in the browser, but never during a connection. -->
<script lang="ts">
  import { updated } from '$app/state';
  import { on } from 'svelte/events';
  import { workspace } from '../state/workspace.svelte.ts';

  // A new service worker takes over when it has fetched its whole version.
  $effect(() => {
    const { serviceWorker } = navigator;
    return serviceWorker && on(serviceWorker, 'controllerchange', () => void updated.check());
  });
</script>

{#if updated.current && !workspace.connection && !workspace.task.busy}
  <button title="A new version of cogbench is ready." onclick={() => location.reload()}>
    Update
  </button>
{/if}
