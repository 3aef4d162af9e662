<!-- @component Holds two complete sets of settings, and switches between them with one button. -->
<script lang="ts">
  import { formatVolts } from '../../numbers/format.ts';
  import Section from '../controls/Section.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { glassState } = $derived(connection);
  const { comparison } = $derived(glassState.work);
  const { settings } = $derived(connection.view);
  const other = $derived(settings === comparison.A ? comparison.B : comparison.A);
</script>

<Section title="A/B">
  <div class="row">
    {#each ['A', 'B'] as const as name (name)}
      {@const stored = comparison[name]}
      <button
        onclick={() => glassState.update({ comparison: { ...comparison, [name]: settings } })}
      >
        Store as {name}
      </button>
      {#if stored}
        <button aria-pressed={stored === settings} onclick={() => connection.tune(stored)}>
          {name}: {formatVolts(stored.vlcdVolts)}
        </button>
      {/if}
    {/each}
    <button
      class="push"
      disabled={!comparison.A || !comparison.B}
      onclick={() => other && connection.tune(other)}
    >
      Switch
    </button>
  </div>
</Section>
