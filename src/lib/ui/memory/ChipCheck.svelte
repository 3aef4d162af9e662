<script lang="ts">
  import { runChipCheck } from '../../procedures/chip-check.ts';
  import type { ChipCheck } from '../../model/chip.ts';
  import Lamp from '../controls/Lamp.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';
  import { storeAnswers } from '../storage/stored-answers.ts';
  import { saveTrace } from '../trace/save-trace.ts';

  const { connection, check }: { connection: AppConnection; check: ChipCheck } = $props();
  const { bench, form } = $derived(connection);
  const task = new RunningTask();

  let answers = $derived(bench.setup.answers);
  let asked = $derived(bench.setup.answers ? check.questions.length : 0);

  async function run(): Promise<TaskNotice> {
    answers = undefined;
    asked = 0;
    const found = await connection.use(
      runChipCheck((...progress) => ([answers, asked] = progress)),
    );
    const open = check.questions.length - Object.keys(found).length;
    if (open === check.questions.length) {
      return {
        tone: 'bad',
        text: 'The chip gave no valid reply. Check the chip type, its supply and its data output.',
      };
    }
    const storage = storeAnswers(form, found)
      ? 'The answers are kept for this chip, bus and address'
      : 'The browser could not store the answers, so they apply only until you disconnect';
    return {
      tone: open > 0 ? 'busy' : 'good',
      text: `${open > 0 ? `${open} of the questions could not be answered. ` : ''}${storage}. Start the module again to light the glass.`,
    };
  }

  const runAndNote = async (): Promise<TaskNotice> =>
    connection.progress.noteNotice('chip-check', await run(), answers);
</script>

<Section title="Chip check">
  {#snippet actions()}
    <button disabled={task.busy} onclick={() => task.run(runAndNote)} {@attach oneAct}>
      Run the check
    </button>
    <button disabled={asked === 0} onclick={() => saveTrace(bench)}>
      Save the trace of the check
    </button>
  {/snippet}
  <p class="dim">
    Tests details that the data sheet does not specify. The module needs its supply, and its
    external clock if it uses one. The check switches the display off, resets the chip and
    overwrites some RAM.
    {#if form.virtual}On the virtual bench, the results are only cogbench's own assumptions.{/if}
  </p>
  <table>
    <tbody>
      {#each check.questions as { id, title, method, outcomes }, index (id)}
        {@const outcome = outcomes[answers?.[id] ?? '']}
        <tr>
          <th scope="row">
            {title}
            <div class="small dim">{method}</div>
          </th>
          <td>
            <Lamp tone={outcome ? 'good' : index < asked ? 'bad' : 'plain'} />&nbsp;
            {outcome ?? (index < asked ? 'Unexpected result' : 'Not tested')}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if task.notice}<Notice {...task.notice} />{/if}
</Section>

<style>
  th div {
    font-weight: 400;
  }
  td {
    width: 38%;
  }
</style>
