<script lang="ts">
  import type { AdapterKind } from '../../adapters/registry.ts';
  import type { Obstacle } from '../../bus/error.ts';
  import Section from '../controls/Section.svelte';
  import { curesFor, systemOf } from './doctor.ts';

  const { obstacle, kind }: { obstacle: Obstacle | 'not-chosen'; kind: AdapterKind } = $props();
  const cures = $derived(curesFor(obstacle, kind, systemOf(navigator.userAgent)));

  let index = $state(0);
  let copied = $state<string>();
  const cure = $derived(cures[index]);

  const copy = (command: string): Promise<unknown> =>
    navigator.clipboard.writeText(command).then(
      () => (copied = command),
      () => undefined,
    );
</script>

<Section title="What to do">
  {#snippet actions()}
    {#if cure?.command}
      {@const { command } = cure}
      <button type="button" onclick={() => copy(command)}>
        {copied === command ? 'Copied' : 'Copy'}
      </button>
    {/if}
    {#if cures.length > 1}
      <button type="button" onclick={() => (index = (index + 1) % cures.length)}>
        {index + 1 < cures.length ? 'That did not help' : 'Back to the first cure'}
      </button>
    {/if}
  {/snippet}
  <p aria-live="polite">{cure?.text}</p>
  {#if cure?.command}<pre><code>{cure.command}</code></pre>{/if}
</Section>

<style>
  pre {
    margin: 0;
    padding: 8px 10px;
    border-radius: 6px;
    white-space: pre-wrap;
    background: var(--sunken);
  }
  code {
    font-size: 0.8rem;
  }
</style>
