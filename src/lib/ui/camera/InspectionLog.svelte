<script lang="ts">
  import { hasPassed, logCsv } from '../../files/inspection/log.ts';
  import { dateAndTime } from '../../monitor/incidents.ts';
  import { download } from '../browser/download.ts';
  import ConfirmButton from '../controls/ConfirmButton.svelte';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import type { InspectionRecords } from './inspection-records.svelte.ts';

  const { records }: { records: InspectionRecords } = $props();
  const { rows } = $derived(records);
  const passed = $derived(rows.filter(hasPassed).length);

  $effect(() => records.follow());

  const SHOWN_ROWS = 10;
</script>

{#if rows.length > 0}<Section title="Log">
    {#snippet actions()}
      <span class="small dim">{passed} passed, {rows.length - passed} failed</span>
      <ConfirmButton
        label="Clear the log"
        confirmation="Confirm clear"
        onconfirm={() => records.clearLog()}
      />
      <button onclick={() => download('inspection.csv', logCsv(rows), 'text/csv')}>
        Save as CSV
      </button>
    {/snippet}
    <table>
      <thead><tr><th>Time</th><th>Serial number</th><th>Result</th><th>Faults</th></tr></thead>
      <tbody>
        {#each rows.slice(-SHOWN_ROWS).toReversed() as row, index (index)}
          {@const [first = '', ...others] = row.faults}
          <tr>
            <td class="time">{dateAndTime(row.atMs)}</td>
            <td class="serial">{row.serial}</td>
            <th scope="row" class:failed={!hasPassed(row)}>{hasPassed(row) ? 'Pass' : 'Fail'}</th>
            <td>
              <Text text={first} />
              {#if others.length > 0}<span class="dim">And {others.length} more.</span>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if rows.length > SHOWN_ROWS}<p class="small dim">
        These are the last {SHOWN_ROWS}. The CSV file has all {rows.length}.
      </p>{/if}
  </Section>{/if}

<style>
  .time {
    white-space: nowrap;
  }
  .serial {
    overflow-wrap: anywhere;
  }
  tbody th {
    color: var(--good);
  }
  tbody .failed {
    color: var(--bad);
  }
</style>
