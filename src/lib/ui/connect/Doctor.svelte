<script lang="ts">
  import type { AdapterKind } from '../../adapters/registry.ts';
  import type { Obstacle } from '../../bus/error.ts';
  import Section from '../controls/Section.svelte';
  import { adviceBeforeConnecting, adviceFor, systemOf } from './doctor.ts';

  interface Props {
    kind: AdapterKind;
    /** Without one, it shows what has to be done before connecting, if there is anything. */
    obstacle?: Obstacle | 'not-chosen';
  }
  const { obstacle, kind }: Props = $props();
  const system = systemOf(navigator.userAgent);
  const adviceList = $derived(
    obstacle ? adviceFor(obstacle, kind, system) : adviceBeforeConnecting(kind, system),
  );

  let index = $state(0);
  let copied = $state<string>();
  const advice = $derived(adviceList[index]);

  const copy = (command: string): Promise<unknown> =>
    navigator.clipboard.writeText(command).then(
      () => (copied = command),
      () => undefined,
    );
</script>

{#if advice}
  <Section title={obstacle ? 'What to do' : 'Before you connect'}>
    {#snippet actions()}
      {#if advice.command}
        {@const { command } = advice}
        <button type="button" onclick={() => copy(command)}>
          {copied === command ? 'Copied' : 'Copy'}
        </button>
      {/if}
      {#if adviceList.length > 1}
        <button type="button" onclick={() => (index = (index + 1) % adviceList.length)}>
          {index + 1 < adviceList.length ? 'That did not help' : 'Back to the first suggestion'}
        </button>
      {/if}
    {/snippet}
    <p aria-live="polite">{advice.text}</p>
    {#if advice.command}<pre><code>{advice.command}</code></pre>{/if}
  </Section>
{/if}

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
