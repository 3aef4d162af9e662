<!-- @component What can be done with a capture: compare it, keep it, or send it. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Remote } from 'comlink';
  import { runScript } from '../../console/commands.ts';
  import { comparedWith, wiringFacts } from '../../files/profiles/facts.ts';
  import { parseProfile } from '../../files/profiles/file.ts';
  import Differences from '../controls/Differences.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { freeName, savedProfiles, storeProfile } from '../storage/saved-profiles.ts';
  import type { Summary } from './summary.ts';
  import type { Decoder } from './worker.ts';

  const { name, summary, decoder }: { name: string; summary: Summary; decoder: Remote<Decoder> } =
    $props();

  const REPLAYED = 'The capture has been replayed.';

  const task = new RunningTask();
  let entries = $state.raw(savedProfiles());
  let key = $state('');
  const fitting = $derived(
    entries.flatMap(({ key, profile }) =>
      profile?.chip.id === summary.chipId ? { key, profile } : [],
    ),
  );
  const other = $derived(fitting.find((it) => it.key === key)?.profile);

  async function keep(): Promise<TaskNotice> {
    const profile = parseProfile(await decoder.profileText(freeName(name)));
    storeProfile(profile);
    entries = savedProfiles();
    return {
      tone: 'good',
      text: `"${profile.name}" is saved under Profiles. Values that the capture does not show are assumed, so check VDD, the glass limit and V_LCD (${wiringFacts(profile).V_LCD}).`,
    };
  }

  async function send(): Promise<TaskNotice> {
    const { connection } = workspace;
    if (connection?.form.chip.id !== summary.chipId)
      throw new Error(`Connect a ${summary.chipId} first.`);
    await connection.use(runScript(await decoder.script()), { updatesSettings: true });
    return { tone: 'good', text: REPLAYED };
  }
</script>

<Section title="Use this capture">
  {#snippet actions()}
    <button disabled={task.busy} onclick={() => task.run(keep)} {@attach oneAct}>
      Make a profile
    </button>
    <button disabled={task.busy} onclick={() => task.run(send)} {@attach oneAct}>
      Replay on the bench
    </button>
  {/snippet}
  {#if task.notice}<Notice {...task.notice}>
      {#if task.notice.text === REPLAYED}<a href={resolve('/display')}>See the glass</a>{/if}
    </Notice>{/if}
  <div class="fields">
    <SelectField
      label="Compare final settings with"
      options={[
        ['', fitting.length > 0 ? 'Choose…' : 'No profile yet'] as const,
        ...fitting.map((it) => [it.key, it.profile.name] as const),
      ]}
      value={other ? key : ''}
      onchange={(it) => (key = it)}
    />
  </div>
  {#if other}<Differences
      differences={comparedWith(other, summary.fields)}
      left="The capture"
      right={other.name}
    />{/if}
</Section>
