<!-- @component What has gone wrong on a bench, and what the rules have found. -->
<script lang="ts">
  import type { HistoryData } from '../../monitor/history.ts';
  import type { BenchView } from '../../bench/view.ts';
  import { countIncidents } from '../../monitor/incidents.ts';
  import { findingTone } from '../../monitor/readouts.ts';
  import Notice from '../controls/Notice.svelte';
  import { explain } from '../../bus/advice.ts';
  import Incidents from './Incidents.svelte';

  interface Props {
    view: BenchView;
    history: HistoryData;
    listsAll?: boolean;
    onclear?: () => void;
  }
  const { view, history, listsAll = false, onclear }: Props = $props();
  const counted = $derived(countIncidents(history));
  const alarm = $derived(
    view.phase === 'lost' && view.mayBeOn
      ? ' The module may still be on: reconnect, and power it down.'
      : '',
  );
</script>

{#if view.problem}<Notice tone="bad" text="{explain(view.problem)}{alarm}" />{/if}
{#each view.findings as { rule, severity, message } (rule)}
  <Notice tone={findingTone(severity)} text={message} />
{:else}
  {#if !view.problem && !counted}<p class="dim">None.</p>{/if}
{/each}
{#if counted}
  <details open={listsAll}>
    <summary>So far: {counted}</summary>
    <Incidents {history} />
    {#if onclear}<button class="small" onclick={onclear}>Reset the counts</button>{/if}
  </details>
{/if}

<style>
  button {
    height: 24px;
    margin-top: 6px;
  }
  summary {
    margin-bottom: 4px;
    font-weight: 550;
    color: var(--busy);
    cursor: pointer;
  }
</style>
