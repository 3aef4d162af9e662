<!-- @component A page that needs a connection. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Snippet } from 'svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  interface Props {
    children: Snippet<[AppConnection]>;
    /** What the page shows without a connection. */
    unconnected?: Snippet;
  }
  const { children, unconnected }: Props = $props();
</script>

{#if workspace.connection}
  {@render children(workspace.connection)}
{:else}
  <div class="stack">
    <p class="card dim">
      Nothing is connected. <a href={resolve('/')}>Connect an adapter or the virtual bench</a> first.
    </p>
    {@render unconnected?.()}
  </div>
{/if}
