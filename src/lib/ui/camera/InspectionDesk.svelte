<!-- @component Records a good unit, and tests one unit after another against it. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { cellName } from '../../glass/picture.ts';
  import { cellTitles } from '../../glass/summary.ts';
  import { dateAndTime } from '../../monitor/incidents.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { listed } from '../../vision/mapping/lines.ts';
  import ConfirmButton from '../controls/ConfirmButton.svelte';
  import Labelled from '../controls/Labelled.svelte';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { Inspection } from './inspection.svelte.ts';
  import type { Station } from './station.svelte.ts';

  const { inspection, station }: { inspection: Inspection; station: Station } = $props();
  const { reference } = $derived(inspection.records);
  const { connection } = $derived(station);
  const canStart = $derived(station.source !== undefined && !station.isBusy && connection.canStart);
  const { vlcdVolts } = $derived(connection.view.settings);

  /** Only the user's own layout says which elements the glass really has. */
  const untested = $derived.by(() => {
    const { layout, notes } = connection.glassState;
    const recorded = new Set(reference?.unit.probes.map(({ cell }) => cellName(cell)));
    return layout === notes.layout
      ? [...cellTitles(layout)].flatMap(([cell, title]) => (recorded.has(cell) ? [] : title))
      : [];
  });

  let box = $state<HTMLInputElement>();
  let problem = $state<string>();

  /** Ends with the next serial number selected: Enter takes it, and a scanner replaces it. */
  async function run(job: () => Promise<void>): Promise<void> {
    if (!canStart) return;
    await job();
    await tick();
    box?.focus({ preventScroll: true });
    box?.select();
  }

  const record = (): Promise<void> => run(() => inspection.recordGoodUnit());

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    problem = inspection.serial.trim() ? undefined : 'Type or scan a serial number.';
    if (!problem) void run(() => inspection.inspect());
  }
</script>

{#if reference}
  <form class="row" onsubmit={submit}>
    <Labelled label="Serial number" {problem}>
      {#snippet control(attributes)}
        <input
          {...attributes}
          bind:this={box}
          type="text"
          autocomplete="off"
          readonly={station.isBusy}
          onkeydown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
          bind:value={inspection.serial}
        />
      {/snippet}
    </Labelled>
    <button class="primary" aria-disabled={!canStart} {@attach oneAct}> Inspect this unit </button>
  </form>
  <div class="row">
    <p class="small dim good-unit">
      Good unit: {reference.unit.probes.length} elements, recorded {dateAndTime(reference.atMs)}
    </p>
    <ConfirmButton
      label="Record a new good unit"
      confirmation="Replace the good unit"
      disabled={!canStart}
      onconfirm={record}
    />
  </div>
  {#if untested.length > 0}
    <Notice
      tone="busy"
      text="Not inspected, because the good unit does not show them: {listed(untested)}."
    />
  {/if}
  {#if Math.abs(vlcdVolts - reference.vlcdVolts) > 0.04}
    <Notice
      tone="busy"
      text="The good unit was recorded at {formatVolts(
        reference.vlcdVolts,
      )}, and V_LCD is now {formatVolts(vlcdVolts)}. Good units may fail."
    />
  {/if}
{:else}
  <p class="dim">
    Put a good unit in front of the camera, and record it. After that, do not change the camera or
    the light.
  </p>
  <div>
    <button class="primary" aria-disabled={!canStart} onclick={record} {@attach oneAct}>
      Record a good unit
    </button>
  </div>
{/if}
<label>
  <input type="checkbox" bind:checked={inspection.powersDown} />
  Power down after each unit, so that it can be changed safely
</label>

<style>
  form {
    flex-wrap: nowrap;
    align-items: start;
  }
  form > button {
    margin-top: 19px;
  }
  .good-unit {
    flex: 1 1 150px;
  }
  [type='checkbox'] {
    margin-left: 0;
    vertical-align: -2px;
  }
</style>
