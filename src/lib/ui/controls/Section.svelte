<!-- @component A card with a heading, and room for actions beside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Text from './Text.svelte';

  const { title, actions, children }: { title: string; actions?: Snippet; children: Snippet } =
    $props();
  const id = $props.id();
</script>

<section class="card stack" aria-labelledby={id}>
  <div class="row">
    <h2 {id}><Text text={title} /></h2>
    {#if actions}<div class="row push">{@render actions()}</div>{/if}
  </div>
  {@render children()}
</section>

<style>
  section {
    gap: 8px;
  }
</style>
