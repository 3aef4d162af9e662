<script lang="ts">
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import { mapping } from './mapping.svelte.ts';
  import { savedRuns } from './saved-runs.svelte.ts';

  /** `savesOnly` is for a page that has no place for the map of a run that is opened. */
  const { isBusy = false, savesOnly = false }: { isBusy?: boolean; savesOnly?: boolean } = $props();
  const task = new RunningTask();

  const open = (file: File): Promise<boolean> =>
    task.run(async () => {
      if (isBusy) throw new Error('The camera is busy. Open the run when it is done.');
      await savedRuns.open(file);
      return void (await mapping.propose());
    });
</script>

<Section title="Saved runs">
  {#snippet actions()}
    {#if !savesOnly}<FileButton label="Open a run" onfile={open} />{/if}
    <button
      disabled={!savedRuns.canSave || task.busy}
      onclick={() => task.run(async () => void (await savedRuns.save()))}
    >
      Save the last run
    </button>
  {/snippet}
  {#if task.notice}<Notice {...task.notice} />{/if}
  <p class="small dim" aria-live="polite">
    {task.busy
      ? 'Working on the pictures…'
      : 'A run is the patterns and frames of one mapping or inspection, in a ZIP file. If a run fails, save it for analysis.'}
  </p>
</Section>
