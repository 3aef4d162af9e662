<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Pace } from '../../bench/run.ts';
  import { describeSafety } from '../../bench/safety-report.ts';
  import { explain } from '../../bus/advice.ts';
  import { isFault } from '../../bus/error.ts';
  import { isHeard, isSilent } from '../../monitor/readouts.ts';
  import { SEQUENCE_NAMES, SEQUENCE_TITLES } from '../../planning/sequences.ts';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import LeftOut from '../status/LeftOut.svelte';
  import Request from '../status/Request.svelte';
  import BusDoctor from './BusDoctor.svelte';
  import StepRow, { type StepProgress } from './StepRow.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view } = $derived(connection);

  const lastName = $derived(view.run?.name ?? 'start-up');
  /**
   * The sequence on screen. It follows the one that runs; between runs the user may choose the
   * other.
   */
  let shown = $derived(lastName);
  let refusal = $state<unknown>();

  const active = $derived(view.run !== undefined && !view.run.outcome);
  const run = $derived(view.run?.name === shown ? view.run : undefined);
  const steps = $derived(run?.steps ?? bench.steps(shown));
  const canGo = $derived(connection.canStart && (!active || run?.waitingFor === 'go'));

  const caveat = $derived(
    isHeard(bench.chip, bench.setup)
      ? ''
      : ' The chip sends no reply that could confirm this, so look at the glass.',
  );

  // The notice at the end takes room from the list, which must not hide the last step.
  let list = $state<HTMLElement>();
  const isDone = $derived(run?.outcome?.kind === 'done');
  $effect(() => void (isDone && list?.scrollTo(0, list.scrollHeight)));

  function go(pace: Pace): void {
    refusal = undefined;
    if (!canGo) return;
    if (active) bench.run?.go(pace);
    else connection.start(shown, pace).catch((error) => (refusal = error));
  }

  function progressOf(index: number): StepProgress {
    if (!run || index > run.index) return 'ahead';
    if (index < run.index) return 'done';
    if (run.outcome) return run.outcome.kind === 'failed' ? 'failed' : 'ahead';
    return run.waitingFor ? 'next' : 'busy';
  }
</script>

<div class="wizard">
  <div class="row">
    <div class="row sequences" role="radiogroup" aria-labelledby="sequences">
      <span id="sequences" class="dim">Show steps:</span>
      {#each SEQUENCE_NAMES as name (name)}
        <label>
          <input
            type="radio"
            name="sequence"
            value={name}
            disabled={active && shown !== name}
            bind:group={shown}
          />
          {SEQUENCE_TITLES[name]}
        </label>
      {/each}
    </div>
    <!-- These use aria-disabled, so that they keep the keyboard focus while a step runs. -->
    <button class="primary push" aria-disabled={!canGo} onclick={() => go('all')} {@attach oneAct}>
      Run all
    </button>
    <button aria-disabled={!canGo} onclick={() => go('step')} {@attach oneAct}>Step</button>
    <button class="danger" disabled={!active} onclick={() => connection.session.abort()}>
      Abort
    </button>
  </div>

  {#if refusal}
    <Notice tone="bad" text="Nothing was sent. {explain(refusal)}" />
  {:else if run?.waitingFor === 'person'}
    <Request {connection} />
  {:else if run?.outcome && run.outcome.kind !== 'done'}
    {@const { outcome } = run}
    {@const cause = outcome.kind === 'failed' ? `failed. ${explain(outcome.error)}` : 'aborted.'}
    <Notice
      tone={outcome.kind === 'failed' || outcome.safety === 'failed' ? 'bad' : 'busy'}
      text="{SEQUENCE_TITLES[shown]} {cause} {describeSafety(
        bench.chip,
        bench.setup,
        outcome.safety,
      )}"
    />
    {#if outcome.kind === 'failed' && isFault(outcome.error, 'nack', 'stuck') && !bench.setup.ignoreAck}
      {#key outcome}<BusDoctor {connection} />{/key}
    {/if}
  {:else if view.phase === 'running' && isSilent(bench.chip, bench.setup, view)}
    <Notice tone="bad" text="The chip has stopped answering, and may still drive the glass." />
    {#if bench.setup.bus === 'i2c'}<BusDoctor {connection} />{/if}
  {:else if run && view.phase === 'running'}
    <Notice tone="good" text="The module is running.{caveat}">
      <a href={resolve('/glass')}>Choose its layout</a>
    </Notice>
  {:else if run?.outcome && ['reset', 'altered', 'unknown'].includes(view.phase)}
    <Notice
      tone="busy"
      text="The chip's state may have changed since this sequence ran. Run it again."
    />
  {:else if run && view.phase === 'off' && !view.isPoweredDown}
    <Notice tone="busy" text="The display is off, but the module has not been powered down." />
  {:else if run && view.phase === 'off'}
    <Notice tone="good" text="The module is powered down.{caveat}">
      <button onclick={() => (shown = 'start-up')} {@attach oneAct}>Show the start-up steps</button>
    </Notice>
  {/if}

  <LeftOut {connection} />

  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to be able to scroll it) -->
  <ol bind:this={list} class="card" tabindex="0" aria-label="{SEQUENCE_TITLES[shown]} steps">
    {#each steps as step, index (index)}
      <StepRow {step} number={index + 1} progress={progressOf(index)} />
    {/each}
  </ol>
  <p class="small dim">
    These steps follow the data sheet's text. They have not been compared with its flow charts.
  </p>
</div>

<style>
  .wizard {
    display: flex;
    flex-direction: column;
    gap: 10px;
    height: 100%;
    min-height: 300px;
  }
  .sequences {
    gap: 4px 10px;
  }
  input {
    margin: 0 1px 0 0;
    vertical-align: -2px;
  }
  ol {
    min-height: 120px;
    padding: 0;
    overflow-y: auto;
  }
</style>
