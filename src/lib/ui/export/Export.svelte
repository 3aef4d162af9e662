<script lang="ts">
  import { messageOf } from '../../bus/error.ts';
  import { EXPORTS, type ExportName } from '../../files/exports/formats.ts';
  import {
    checkedPrefix,
    DEFAULT_MAX_TRANSFER,
    DEFAULT_PREFIX,
    prefixProblem,
  } from '../../files/exports/options.ts';
  import { traceCsv } from '../../files/traces/csv.ts';
  import { INTEGER } from '../../numbers/quantities.ts';
  import { startUpWarnings } from '../../planning/plan.ts';
  import { SEQUENCE_NAMES, SEQUENCE_TITLES, type SequenceName } from '../../planning/sequences.ts';
  import { download } from '../browser/download.ts';
  import Labelled from '../controls/Labelled.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { saveTrace } from '../trace/save-trace.ts';

  const { profileToRun: profile, connection, workbench } = $derived(workspace);

  const FORMATS = Object.entries(EXPORTS).map(
    ([name, { title }]) => [name as ExportName, title] as const,
  );
  let name = $state<ExportName>('c');
  let sequence = $state<SequenceName>('start-up');
  let typedPrefix = $state('');
  /** NaN while its box holds something that is not a number. */
  let maxTransfer = $state<number>();

  const format = $derived(EXPORTS[name]);
  const prefix = $derived((format.kind === 'code' && typedPrefix.trim()) || DEFAULT_PREFIX);
  const badPrefix = $derived(prefixProblem(prefix));
  const fileName = $derived(
    `${badPrefix ? DEFAULT_PREFIX : checkedPrefix(prefix)}.${format.extension}`,
  );

  const made = $derived.by((): { text?: string; notes?: string[]; problem?: string } => {
    if (!profile)
      return {
        problem: `First open a profile, or complete the Connect page. ${workbench.obstacles[0]}`,
      };
    if (badPrefix || Number.isNaN(maxTransfer)) return { problem: 'Correct the marked field.' };
    try {
      return {
        text: format.write(profile, sequence, { prefix, maxTransfer }),
        notes: format.notes?.(profile, sequence) ?? [],
      };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });
  const warnings = $derived(
    profile ? startUpWarnings(profile.chip, profile.setup, profile.settings) : [],
  );

  function save(): void {
    download(fileName, made.text ?? '', 'text/plain');
    workbench.progress.reach('exported');
  }
</script>

<div class="stack">
  <Section title="To firmware">
    {#snippet actions()}
      <button class="primary" disabled={!made.text} onclick={save}>
        Save {fileName}
      </button>
    {/snippet}
    <div class="fields">
      <SelectField label="Format" options={FORMATS} value={name} onchange={(it) => (name = it)} />
      {#if format.kind === 'script'}
        <SelectField
          label="Sequence"
          options={SEQUENCE_NAMES.map((it) => [it, SEQUENCE_TITLES[it]] as const)}
          value={sequence}
          onchange={(it) => (sequence = it)}
        />
      {:else}
        <Labelled label="Prefix" hint="Start of each C name" problem={badPrefix}>
          {#snippet control(attributes)}
            <input
              {...attributes}
              type="text"
              placeholder={DEFAULT_PREFIX}
              autocapitalize="off"
              spellcheck="false"
              bind:value={typedPrefix}
            />
          {/snippet}
        </Labelled>
      {/if}
      <NumberField
        label="Longest transfer (bytes)"
        hint="Limit of Arduino Wire: {DEFAULT_MAX_TRANSFER}"
        quantity={INTEGER}
        min={1}
        placeholder={String(DEFAULT_MAX_TRANSFER)}
        value={maxTransfer}
        oninput={(it) => (maxTransfer = it)}
      />
    </div>
    {#if made.problem}
      <Notice tone="plain" text={made.problem} />
    {:else}
      <p class="dim">{format.usage}</p>
      {#each [...(made.notes ?? []), ...warnings] as text (text)}<Notice
          tone="busy"
          {text}
        />{/each}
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
      <p class="dim">The trace needs a connection.</p>
    {/if}
  </Section>
</div>
