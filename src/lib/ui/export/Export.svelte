<script lang="ts">
  import { resolve } from '$app/paths';
  import { messageOf } from '../../bus/error.ts';
  import { EXPORTS, type ExportName } from '../../files/exports/formats.ts';
  import { traceCsv } from '../../files/traces/csv.ts';
  import { startUpWarnings } from '../../planning/plan.ts';
  import { SEQUENCE_NAMES, SEQUENCE_TITLES, type SequenceName } from '../../planning/sequences.ts';
  import { download } from '../browser/download.ts';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { saveTrace } from '../trace/save-trace.ts';

  const { profile, connection } = $derived(workspace);

  const FORMATS = Object.entries(EXPORTS).map(
    ([name, { title }]) => [name as ExportName, title] as const,
  );
  let name = $state<ExportName>('c');
  let sequence = $state<SequenceName>('start-up');

  const made = $derived.by((): { text?: string; problem?: string } => {
    if (!profile)
      return {
        problem: `Open a profile, or complete the Connect page, first. ${workspace.problems[0]}`,
      };
    try {
      return { text: EXPORTS[name].write(profile, sequence) };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });
  const warnings = $derived(
    profile ? startUpWarnings(profile.chip, profile.setup, profile.settings) : [],
  );
  const needsHands = $derived(
    profile &&
      (profile.setup.controlPins ||
        [profile.setup.supply, profile.setup.clock].includes('external')),
  );
</script>

<div class="stack">
  <div class="row">
    <h1>Export</h1>
    {#if connection}<a class="push" href={resolve('/report')}>Bring-up report</a>{/if}
  </div>
  <Section title="To firmware">
    {#snippet actions()}
      <button
        class="primary"
        disabled={!made.text}
        onclick={() => download(EXPORTS[name].fileName, made.text ?? '', 'text/plain')}
      >
        Save {EXPORTS[name].fileName}
      </button>
    {/snippet}
    <div class="fields">
      <SelectField label="Format" options={FORMATS} value={name} onchange={(it) => (name = it)} />
      {#if name !== 'c'}
        <SelectField
          label="Sequence"
          options={SEQUENCE_NAMES.map((it) => [it, SEQUENCE_TITLES[it]] as const)}
          value={sequence}
          onchange={(it) => (sequence = it)}
        />
      {/if}
    </div>
    {#if made.problem}
      <Notice tone="plain" text={made.problem} />
    {:else}
      {#if name === 'buspirate' && needsHands}
        <Notice
          tone="busy"
          text="These lines do not switch an external supply or clock, or RST and PD. The Power page has the order."
        />
      {/if}
      {#each warnings as text (text)}<Notice tone="busy" {text} />{/each}
      <textarea aria-label="Exported text" readonly wrap="off" rows="16" value={made.text}
      ></textarea>
    {/if}
  </Section>

  <Section title="This connection">
    {#if connection}
      {@const { chip, trace } = connection.bench}
      <div class="row">
        <button onclick={() => saveTrace(connection.bench)}>Trace as JSON Lines</button>
        <button
          onclick={() =>
            download(`${chip.id.toLowerCase()}-trace.csv`, traceCsv(trace.entries), 'text/csv')}
        >
          Trace as CSV
        </button>
      </div>
    {:else}
      <p class="dim">The trace and the bring-up report need a connection.</p>
    {/if}
  </Section>
</div>
