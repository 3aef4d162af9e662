<script lang="ts">
  import type { AdapterKind } from '../../adapters/registry.ts';
  import type { Obstacle } from '../../bus/error.ts';
  import Section from '../controls/Section.svelte';
  import { adviceFor, systemOf } from './doctor.ts';

  const { obstacle, kind }: { obstacle: Obstacle | 'not-chosen'; kind: AdapterKind } = $props();
  const adviceList = $derived(adviceFor(obstacle, kind, systemOf(navigator.userAgent)));

  let index = $state(0);
  let copied = $state<string>();
  const advice = $derived(adviceList[index]);

  const copy = (command: string): Promise<unknown> =>
    navigator.clipboard.writeText(command).then(
      () => (copied = command),
      () => undefined,
    );
</script>

<Section title="What to do">
  {#snippet actions()}
    {#if advice?.command}
      {@const { command } = advice}
      <button type="button" onclick={() => copy(command)}>
        {copied === command ? 'Copied' : 'Copy'}
      </button>
    {/if}
    {#if adviceList.length > 1}
      <button type="button" onclick={() => (index = (index + 1) % adviceList.length)}>
        {index + 1 < adviceList.length ? 'That did not help' : 'Back to the first cure'}
      </button>
    {/if}
  {/snippet}
  <p aria-live="polite">{advice?.text}</p>
  {#if advice?.command}<pre><code>{advice.command}</code></pre>{/if}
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
