<script lang="ts">
  import { pictureOps } from '../../codec/picture-ops.ts';
  import { misfit } from '../../glass/layout.ts';
  import { targetRegisters } from '../../planning/target.ts';
  import FieldControls from '../controls/FieldControls.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import UndoButtons from '../controls/UndoButtons.svelte';
  import Patterns from '../shell/Patterns.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import SettingsState from '../status/SettingsState.svelte';
  import { displayControls } from './display-controls.ts';
  import Editor from './Editor.svelte';
  import ImageField from './ImageField.svelte';
  import Series from './Series.svelte';
  import TextField from './TextField.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { chip, setup } = $derived(connection.form);
  const registers = $derived(targetRegisters(chip, setup, connection.view.settings));
  const hasBanks = $derived((chip.ram.banks?.codes(registers).length ?? 1) > 1);
  const problem = $derived(misfit(connection.glassState.layout, connection.glassState.frame));

  const task = new RunningTask();
  const rewrite = (): Promise<boolean> =>
    task.run(async () => {
      await connection.use((link, { state, picture }) =>
        link.send(pictureOps(chip, setup, state.registers, picture)),
      );
      // This finds nothing left to write, and so ends any notice that the picture is missing.
      connection.draw(connection.view.picture);
      return undefined;
    });
</script>

<div class="stack">
  <SettingsState {connection} />
  {#if problem}<Notice tone="busy" text={problem} />{/if}
  <div class="row">
    <Patterns {connection} />
    <span class="push"></span>
    <UndoButtons onproblem={(text) => connection.refuse(text)} />
    <button
      disabled={connection.view.phase !== 'running'}
      title="An edit sends only the bytes that changed. This sends the whole picture."
      onclick={rewrite}
    >
      Rewrite the display RAM
    </button>
  </div>
  {#if task.notice}<Notice {...task.notice} />{/if}
  <Editor {connection} />
  <div class="columns">
    <Section title="Text and image">
      <TextField {connection} />
      <ImageField {connection} />
    </Section>
    <Series {connection} />
  </div>

  <Section title="Display settings">
    <FieldControls {connection} controls={displayControls(chip, registers)} />
    {#if hasBanks}<p class="small dim">
        The picture is written to the input bank, and the glass shows the output bank.
      </p>{/if}
  </Section>

  {#if chip.pinout}
    <Section title="Pins affected by the backplane swap">
      <dl>
        {#each chip.pinout(registers) as { pin, job } (pin)}
          <div class:backplane={job.startsWith('BP')}>
            <dt class="small dim">{pin}</dt>
            <dd>{job}</dd>
          </div>
        {/each}
      </dl>
    </Section>
  {/if}
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(8, 1fr);
    gap: 4px;
    text-align: center;
  }
  dl div {
    padding: 2px;
    border-radius: 6px;
    background: var(--sunken);
  }
  dl .backplane {
    font-weight: 650;
    color: var(--accent);
    background: var(--accent-wash);
  }
</style>
