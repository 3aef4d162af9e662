<!-- @component The open profile's history while nothing is connected, as after a reload. -->
<script lang="ts">
  import { workspace } from '../state/workspace.svelte.ts';
  import { historyKey, loadHistory } from '../storage/stored-history.ts';
  import StripChart from './StripChart.svelte';

  const { form, openProfile } = $derived(workspace);
</script>

{#if openProfile}
  {#await loadHistory(historyKey(openProfile.key, form.virtual)) then { data }}
    {#if data.events.length > 0}
      <StripChart chip={form.chip} setup={form.setup} history={data} />
    {/if}
  {/await}
{/if}
