<script lang="ts">
  import {
    parseVoltageSheet,
    type VoltageRole,
  } from '../../files/tables/voltages/voltage-sheet.ts';
  import { readVoltages, writeVoltageTable } from '../../files/tables/voltages/voltage-table.ts';
  import type { PumpChip } from '../../model/vlcd.ts';
  import { fitSettings, type FittedSettings } from '../../planning/fitted-settings.ts';
  import { presentCelsius, presentPoint } from '../../procedures/present-point.ts';
  import { reading, textOf } from '../browser/user-files.ts';
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import { addPoint } from './add-point.ts';
  import VoltagePreview from './VoltagePreview.svelte';

  interface Props {
    connection: AppConnection;
    chip: PumpChip;
    onfit: (fitted: FittedSettings) => void;
  }
  const { connection, chip, onfit }: Props = $props();
  const { view, glassState } = $derived(connection);
  const { setup } = $derived(connection.form);
  const points = $derived(glassState.notes.points ?? []);
  /** A V_LCD that a procedure is only trying out is no point of the curve. */
  const hasPresentPoint = $derived(presentCelsius(view) !== undefined && !connection.borrower);

  const EXAMPLE = "Paste the glass maker's table, in °C and V:\n-20   8.6\n 25   8.0";

  const task = new RunningTask();
  const { voltageTable: typed, voltageRoles } = $derived(glassState.work);
  const cut = $derived(typed?.trim() ? reading(() => parseVoltageSheet(typed)) : {});
  const sheet = $derived(cut.value);
  const parsed = $derived(sheet ? reading(() => readVoltages(sheet, voltageRoles)) : {});
  const problem = $derived(cut.problem ?? parsed.problem);

  function take(text: string | undefined, roles?: VoltageRole[]): void {
    glassState.update({ voltageTable: text, voltageRoles: roles });
    task.clear();
    if (!problem) glassState.note({ points: parsed.value?.points ?? [] });
  }

  function addPresent(): void {
    const point = presentPoint(connection.session);
    if (point) addPoint(glassState, point);
    task.clear();
  }

  const fit = (): Promise<boolean> =>
    task.run(async () => {
      const fitted = fitSettings(chip, setup, view.settings, points);
      connection.tune(fitted.settings);
      onfit(fitted);
      return undefined;
    });
</script>

<Section title="Fit">
  {#snippet actions()}
    <FileButton
      label="Load a table"
      onfile={(file) => task.run(async () => void take(await textOf(file)))}
    />
    <button disabled={!hasPresentPoint || problem !== undefined} onclick={addPresent}>
      Add this point
    </button>
    <button class="primary" disabled={points.length === 0 || problem !== undefined} onclick={fit}>
      Fit and apply
    </button>
  {/snippet}
  {#if task.notice && !problem}<Notice {...task.notice} />{/if}
  <textarea
    aria-label="Temperatures and voltages"
    aria-invalid={problem !== undefined}
    rows="4"
    placeholder={EXAMPLE}
    bind:value={() => typed ?? writeVoltageTable(points), take}></textarea>
  {#if problem}<Notice tone="bad" text={problem} />{/if}
  {#each parsed.value?.warnings ?? [] as warning, index (index)}
    <Notice tone="busy" text={warning} />
  {/each}
  {#if sheet}
    <VoltagePreview
      {sheet}
      roles={voltageRoles ?? sheet.roles}
      points={parsed.value?.rows ?? []}
      onchange={(roles) => take(typed, roles)}
    />
  {/if}
  {#if !problem}
    <p class="small dim">
      Or move the curve until the glass looks right, press <b>Add this point</b>, and do the same at
      other temperatures.
    </p>
  {/if}
</Section>
