<!-- @component Each check that was made on the module, with its time, and those that were not. -->
<script lang="ts">
  import type { Bench } from '../../bench/bench.ts';
  import { MOST_OF_A_KIND, type MadeCheck } from '../../monitor/checks.ts';
  import { dateAndTime } from '../../monitor/incidents.ts';
  import Facts from '../controls/Facts.svelte';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import { checkRows, chipCheckFacts } from './checks.ts';

  const { bench, checks }: { bench: Bench; checks: readonly MadeCheck[] } = $props();
  const rows = $derived(checkRows(bench, checks));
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
            <td colspan="2">not made{isPossible ? '' : ': not possible with this module'}</td>
          </tr>
        {/each}
      {/each}
    </tbody>
  </table>
  {#if rows.some(({ made }) => made.length === MOST_OF_A_KIND)}
    <p class="small dim">Only the latest {MOST_OF_A_KIND} checks of each kind are kept.</p>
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
