<!-- @component Two whole settings, to switch between with one key. -->
<script lang="ts">
  import { formatVolts } from '../../numbers/format.ts';
  import type { Connection } from '../state/connection.svelte.ts';
  import Section from '../controls/Section.svelte';

  const { connection }: { connection: Connection } = $props();
  const { lab } = $derived(connection);
  const { settings } = $derived(connection.view);
  const other = $derived(settings === lab.rivals.A ? lab.rivals.B : lab.rivals.A);
</script>

<Section title="A/B">
  <div class="row">
    {#each ['A', 'B'] as const as name (name)}
      {@const kept = lab.rivals[name]}
      <button onclick={() => (lab.rivals = { ...lab.rivals, [name]: settings })}>
        Keep as {name}
      </button>
      {#if kept}
        <button aria-pressed={kept === settings} onclick={() => connection.tune(kept)}>
          {name}: {formatVolts(kept.vlcdVolts)}
        </button>
      {/if}
    {/each}
    <button
      class="push"
      disabled={!lab.rivals.A || !lab.rivals.B}
      onclick={() => other && connection.tune(other)}
    >
      Switch
    </button>
  </div>
</Section>
