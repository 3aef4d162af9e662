<script lang="ts">
  import { PATTERNS, type PatternName } from '../../glass/patterns.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();

  const LABELS: [PatternName, string][] = [
    ['all-on', 'All on'],
    ['all-off', 'All off'],
    ['checker', 'Checker'],
  ];
</script>

<div class="row" role="group" aria-label="Pattern">
  {#each LABELS as [name, label] (name)}
    <button
      aria-pressed={connection.view.picture === PATTERNS[name]}
      onclick={() => connection.draw(PATTERNS[name])}
    >
      {label}
    </button>
  {/each}
  {#if connection.content}
    {@const { content } = connection}
    <button
      aria-pressed={connection.view.picture === content}
      onclick={() => connection.draw(content)}
    >
      Your picture
    </button>
  {/if}
</div>
