<!-- @component A page that needs a connection. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Snippet } from 'svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  interface Props {
    title: string;
    children: Snippet<[AppConnection]>;
    /** What the page shows without a connection. */
    unconnected?: Snippet;
  }
  const { title, children, unconnected }: Props = $props();
</script>

<svelte:head><title>{title} · cogbench</title></svelte:head>

{#if workspace.connection}
  {@render children(workspace.connection)}
{:else}
  <div class="stack">
    <h1>{title}</h1>
    <p class="card dim">
      Nothing is connected. <a href={resolve('/')}>Connect an adapter or the virtual bench</a> first.
    </p>
    {@render unconnected?.()}
  </div>
{/if}
