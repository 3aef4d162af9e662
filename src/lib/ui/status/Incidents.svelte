<!-- @component Every bus error, reset, unplug and failed check of a history. -->
<script lang="ts">
  import type { HistoryData } from '../../monitor/history.ts';
  import { dateAndTime, describeIncident } from '../../monitor/incidents.ts';
  import Text from '../controls/Text.svelte';

  const { history }: { history: HistoryData } = $props();
  const { incidents, counts } = $derived(history);
  const total = $derived(Object.values(counts).reduce((sum, count) => sum + count));
  const unlisted = $derived(incidents.reduce((rest, { count }) => rest - count, total));
</script>

{#if unlisted > 0}<p class="small dim">The oldest {unlisted} are counted, but not listed.</p>{/if}
<ol class="small" aria-label="Errors and resets">
  {#each incidents as incident (incident)}
    <li>
      <code class="dim">{dateAndTime(incident.firstMs)}</code>
      <span><Text text={describeIncident(incident)} /></span>
    </li>
  {/each}
</ol>

<style>
  li {
    display: flex;
    gap: 8px;
    align-items: baseline;
    break-inside: avoid;
  }
  code {
    white-space: nowrap;
  }
</style>
