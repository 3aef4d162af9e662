<!-- @component Pass or fail, with the faulty elements marked on the unit's photograph. -->
<script lang="ts">
  import { hasPassed } from '../../files/inspection/log.ts';
  import { cellName } from '../../glass/picture.ts';
  import type { GoodUnit } from '../../vision/inspection/good-unit.ts';
  import { FAULT_KINDS, type FaultKind } from '../../vision/inspection/judge.ts';
  import { oneAct } from '../controls/one-act.ts';
  import Text from '../controls/Text.svelte';
  import type { Inspected } from './inspection.svelte.ts';
  import MarkedPhoto from './MarkedPhoto.svelte';

  interface Props {
    inspected: Inspected;
    good: GoodUnit;
    onretry: () => void;
  }
  const { inspected, good, onretry }: Props = $props();
  const { row, seen } = $derived(inspected);
  const faults = $derived(seen?.faults ?? []);

  const COLOURS: Record<FaultKind, string> = {
    dead: '#f03e3e',
    stuck: '#be4bdb',
    weak: '#fab005',
    shorted: '#228be6',
    ghosting: '#15aabf',
  };
  /** More faults than these are neither listed nor drawn bold. */
  const MOST_NAMED = 12;

  const marks = $derived(
    faults.map(({ kind, cell, rings }) => ({
      rings,
      colour: COLOURS[kind],
      isStressed: faults.length <= MOST_NAMED,
      title: `${cellName(cell)}: ${kind}`,
    })),
  );
  const counts = $derived(
    FAULT_KINDS.map((kind) => ({ kind, count: faults.filter((it) => it.kind === kind).length })),
  );
</script>

<div class="stack" {@attach (it) => it.scrollIntoView({ block: 'nearest', behavior: 'smooth' })}>
  <div class="row verdict" class:passed={hasPassed(row)} role="status">
    <strong>{hasPassed(row) ? 'Pass' : 'Fail'}</strong>
    <span class="serial">{row.serial}</span>
    <span class="row push small">
      {#each counts.filter(({ count }) => count > 0) as { kind, count } (kind)}
        <span class="key" style:--colour={COLOURS[kind]}>{count} {kind}</span>
      {:else}
        {#if !seen}It did not start.{:else if hasPassed(row)}All {good.probes.length} elements match the
          good unit.{/if}
      {/each}
    </span>
    {#if !hasPassed(row)}
      <button onclick={onretry} {@attach oneAct}>Try this unit again</button>
    {/if}
  </div>
  {#if !hasPassed(row)}
    <ul>
      {#each row.faults.slice(0, MOST_NAMED) as fault (fault)}<li><Text text={fault} /></li>{/each}
      {#if row.faults.length > MOST_NAMED}<li class="dim">
          The log has {row.faults.length - MOST_NAMED} more.
        </li>{/if}
    </ul>
  {/if}
  {#if seen && !hasPassed(row)}
    <MarkedPhoto
      photo={seen.photo}
      around={good.probes.flatMap(({ rings }) => rings)}
      {marks}
      label="The unit with all elements on, and its faults marked"
    />
  {/if}
</div>

<style>
  .stack {
    gap: 8px;
  }
  .verdict {
    gap: 12px;
    padding: 6px 12px;
    border-radius: 8px;
    background: var(--bad-wash);
  }
  strong {
    font-size: 2rem;
    color: var(--bad);
  }
  .passed {
    background: var(--accent-wash);
  }
  .passed strong {
    color: var(--good);
  }
  .serial {
    font-size: 1.25rem;
    overflow-wrap: anywhere;
  }
  .key::before {
    content: '';
    display: inline-block;
    width: 10px;
    height: 10px;
    margin: 0 4px;
    border-radius: 3px;
    background: var(--colour);
  }
</style>
