<!-- @component The open module's history while nothing is connected, as after a reload. -->
<script lang="ts">
  import { workspace } from '../state/workspace.svelte.ts';
  import { loadHistory } from '../storage/stored-history.ts';
  import StripChart from './StripChart.svelte';

  const { chip, setup } = $derived(workspace.form);
  const key = $derived(workspace.workbench.historyKey);
</script>

{#await loadHistory(key) then { data }}
  {#if data.events.length > 0}<StripChart {chip} {setup} history={data} />{/if}
{/await}
