<!-- @component Each check that was made on the module, with its time, and those that were not. -->
<script lang="ts">
  import { MOST_OF_A_KIND } from '../../monitor/checks.ts';
  import { dateAndTime } from '../../monitor/incidents.ts';
  import { InspectionRecords } from '../camera/inspection-records.svelte.ts';
  import Facts from '../controls/Facts.svelte';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { historyKey } from '../storage/history-key.ts';
  import { checkRows, chipCheckFacts } from './checks.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, openProfile, form } = $derived(connection);
  const { checks, milestones } = $derived(connection.progress.record);
  const inspections = new InspectionRecords(() => historyKey(openProfile.key, form.virtual));
  $effect(() => inspections.follow());

  const rows = $derived(checkRows(bench, checks, inspections.rows));
  /** A module that came from elsewhere may have been checked there. */
  const missing = $derived(milestones.includes('begun') ? 'not made' : 'not made, or not recorded');
  const answers = $derived(chipCheckFacts(bench, checks));
</script>

<Section title="Checks">
  <table>
    <thead><tr><th>Check</th><th>Time</th><th>Result</th><th>Details</th></tr></thead>
    <tbody>
      {#each rows as { title, made, isPossible } (title)}
        {#each made as { atMs, result, text }, index (index)}
          <tr>
            <th scope="row">{title}</th>
            <td class="time">{dateAndTime(atMs)}</td>
            <td class={result}>{result}</td>
            <td class="details"><Text {text} /></td>
          </tr>
        {:else}
          <tr class="dim">
            <th scope="row">{title}</th>
            <td>–</td>
            <td colspan="2">{isPossible ? missing : 'not made: not possible with this module'}</td>
          </tr>
        {/each}
      {/each}
    </tbody>
  </table>
  {#if rows.some(({ made }) => made.length === MOST_OF_A_KIND)}
    <p class="small dim">Only the latest {MOST_OF_A_KIND} checks of each kind are listed.</p>
  {/if}
  {#if Object.keys(answers).length > 0}<Facts facts={answers} />{/if}
</Section>

<style>
  th,
  .time {
    white-space: nowrap;
  }
  .details {
    width: 100%;
    overflow-wrap: anywhere;
  }
  .passed,
  .failed {
    font-weight: 600;
    color: var(--good);
  }
  .failed {
    color: var(--bad);
  }
</style>
