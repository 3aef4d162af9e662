<script lang="ts">
  import type { Difference } from '../../files/profiles/facts.ts';
  import Text from './Text.svelte';

  const {
    differences,
    left,
    right,
  }: { differences: readonly Difference[]; left: string; right: string } = $props();
</script>

{#if differences.length === 0}
  <p class="dim">The settings are the same.</p>
{:else}
  <table>
    <thead><tr><th>Setting</th><th>{left}</th><th>{right}</th></tr></thead>
    <tbody>
      {#each differences as { name, left = '–', right = '–' } (name)}
        <tr><th scope="row"><Text text={name} /></th><td>{left}</td><td>{right}</td></tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }
</style>
