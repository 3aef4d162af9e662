<script lang="ts">
  import { untrack } from 'svelte';
  import { rmsVolts } from '../../glass/optics.ts';
  import { supplySetting } from '../../model/chip-limits.ts';
  import type { Drive } from '../../model/display.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { resultOf, voltsAt } from '../../procedures/eye-search.ts';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { EyeRun } from './eye-run.svelte.ts';

  interface Props {
    connection: AppConnection;
    drive: Drive;
    /** What compensation adds at the present temperature. */
    offsetVolts: number;
    /** Whether a search is in progress. The parent must not change the settings meanwhile. */
    isSearching: boolean;
  }
  let { connection, drive, offsetVolts, isSearching = $bindable() }: Props = $props();
  const { view, glassState } = $derived(connection);
  const { chip, setup } = $derived(connection.form);

  const ANSWERS = [
    ['Lit elements are faint', { isSolid: false, isGhosting: false }],
    ['Looks right', { isSolid: true, isGhosting: false }],
    ['Unlit elements are visible', { isSolid: true, isGhosting: true }],
    ['Both problems', { isSolid: false, isGhosting: true }],
  ] as const;

  const run = $derived(new EyeRun(connection));
  const { search } = $derived(glassState.work);
  const found = $derived(search && resultOf(search));
  /** What has to happen before the search can have the glass. */
  const awaited = $derived.by(() => {
    if (view.phase !== 'running') return 'the module is running';
    const { borrower } = connection;
    return borrower && !run.isActive ? `${borrower} has given the glass back` : undefined;
  });
  const canSearch = $derived(awaited === undefined);
  const setSupply = $derived(
    setup.supply === 'external'
      ? ` Set ${supplySetting(chip, setup, view.settings.vlcdVolts)}.`
      : '',
  );
  $effect(() => void (isSearching = found?.kind === 'look'));

  $effect(() => {
    const shown = run;
    if (!canSearch) return;
    untrack(() => shown.resume());
    return () => shown.pause();
  });

  function takeThresholds(lowVolts: number, highVolts: number): void {
    const rounded = (volts: number): number => Number(volts.toFixed(3));
    const onThresholdVolts = rounded(rmsVolts(drive, lowVolts).on);
    glassState.note({
      liquid: { onThresholdVolts, offThresholdVolts: rounded(rmsVolts(drive, highVolts).off) },
    });
    glassState.update({ search: undefined });
  }
</script>

<Section title="Find it by eye">
  {#snippet actions()}
    {#if search && isSearching}
      <button
        disabled={search.looks.length === 0}
        aria-disabled={!run.answer}
        onclick={() => run.answer?.('back')}
        {@attach oneAct}
      >
        Back
      </button>
      <button onclick={() => run.cancel()} {@attach oneAct}>Cancel</button>
    {:else}
      <button class="primary" disabled={!canSearch} onclick={() => run.start()} {@attach oneAct}>
        Start the search
      </button>
    {/if}
  {/snippet}

  {#if !search || !found}
    <p class="dim">
      <Text
        text="The glass shows a checker pattern, and you answer about 12 questions. The search ends in the middle of the good range. V_LCD stays within the limits."
      />
    </p>
  {:else if found.kind === 'look' && awaited}
    <Notice tone="plain" text="The search goes on once {awaited}." />
  {:else if found.kind === 'look' && run.problem}
    <Notice tone="bad" text="The search has broken off. {run.problem}">
      <button onclick={() => run.resume()} {@attach oneAct}>Go on</button>
    </Notice>
  {:else if found.kind === 'look'}
    {@const volts = voltsAt(search, found.step)}
    {#if run.hasBegunAgain && search.looks.length === 0}
      <Notice
        tone="plain"
        text="The drive settings or the V_LCD limits have changed, so the search begins again."
      />
    {/if}
    <p aria-live="polite">
      <span class="dim">Question {search.looks.length + 1}.</span>
      {setSupply ? 'Set' : 'At'}
      <strong>{setSupply ? supplySetting(chip, setup, volts) : formatVolts(volts)}</strong>: are the
      lit elements fully on? Are unlit elements visible?
    </p>
    <div class="row">
      {#each ANSWERS as [label, seen] (label)}
        <button aria-disabled={!run.answer} onclick={() => run.answer?.(seen)} {@attach oneAct}>
          {label}
        </button>
      {/each}
    </div>
  {:else if found.kind === 'window'}
    {@const low = voltsAt(search, found.first)}
    {@const middle = voltsAt(search, found.step)}
    {@const high = voltsAt(search, found.last)}
    <Notice
      tone="good"
      text="Good from {formatVolts(low)} to {formatVolts(high)}. The middle is {formatVolts(
        middle,
      )}.{setSupply}"
    >
      {#if drive.backplanes > 1 && Math.abs(offsetVolts) < 0.1 && rmsVolts(drive, low).on > rmsVolts(drive, high).off}
        <button onclick={() => takeThresholds(low, high)} {@attach oneAct}>
          Use this range for V10 and V90
        </button>
      {/if}
    </Notice>
  {:else if found.kind === 'compromise'}
    <Notice
      tone="busy"
      text="There is no good range: unlit elements become visible before lit elements are fully on. The best compromise is {formatVolts(
        voltsAt(search, found.step),
      )}.{setSupply} Another bias or fewer backplanes may help."
    />
  {:else}
    {@const finding =
      found.kind === 'always-faint'
        ? 'Lit elements are faint even at the highest'
        : 'Unlit elements are visible even at the lowest'}
    <Notice
      tone="busy"
      text="{finding} V_LCD that is allowed, so it is back at {formatVolts(
        view.settings.vlcdVolts,
      )}.{setSupply} Check the bias and the multiplex mode."
    />
  {/if}
</Section>
