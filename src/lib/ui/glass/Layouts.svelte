<script lang="ts">
  import { looksLikeLayout, parseLayout, writeLayout } from '../../files/layouts/file.ts';
  import { misfit, type Layout } from '../../glass/layout.ts';
  import { Attempt, type Remark } from '../state/running-task.svelte.ts';
  import Choice from '../controls/SelectField.svelte';
  import type { Connection } from '../state/connection.svelte.ts';
  import { download } from '../browser/download.ts';
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import { textOf } from '../browser/user-files.ts';
  import Mapper from './Mapper.svelte';
  import PinImport from './PinImport.svelte';
  import Survey from './Survey.svelte';

  const { connection }: { connection: Connection } = $props();
  const { lab } = $derived(connection);
  const { layout, displaced, examples, frame } = $derived(lab);
  const { mapping } = $derived(lab);
  const own = $derived(lab.notes.layout);
  const problem = $derived(misfit(layout, frame));

  const attempt = new Attempt();

  /** Whether the layout was taken. */
  const adopt = (next: Layout): Promise<boolean> => attempt.run(async () => take(next));

  function take(next: Layout): Remark {
    lab.adopt(next);
    return { tone: 'good', text: `"${next.name}" is in use. Type on it under Display.` };
  }

  function choose(chosen: Layout): void {
    const example = chosen === own ? undefined : chosen.name;
    attempt.run(async () => void lab.useLayout({ example }));
  }

  const open = (file: File): Promise<boolean> =>
    attempt.run(async () => {
      const text = await textOf(file);
      if (looksLikeLayout(text)) return take(parseLayout(text));
      lab.pinTable = text;
    });
</script>

<div class="stack">
  <h1>Glass</h1>
  {#if mapping}
    {#if attempt.remark?.tone === 'bad'}<Notice {...attempt.remark} />{/if}
    <Mapper {connection} {mapping} onfinish={adopt} />
  {:else}
    <Section title="Layout">
      {#snippet actions()}
        <FileButton label="Open a layout or pin table" onfile={open} />
        <button onclick={() => download('layout.json', writeLayout(layout), 'application/json')}>
          Save the layout
        </button>
      {/snippet}
      <div class="fields">
        <Choice
          label="Layout in use"
          options={[
            ...(own ? [[own, `${own.name} (yours)`] as const] : []),
            ...examples.map((it) => [it, it.name, 'Examples'] as const),
          ]}
          value={layout}
          onchange={choose}
        />
      </div>
      {#if problem}<Notice tone="busy" text={problem} />{/if}
      {#if attempt.remark}<Notice {...attempt.remark} />{/if}
      {#if displaced}
        <div><button onclick={() => adopt(displaced)}>Bring "{displaced.name}" back</button></div>
      {/if}
    </Section>
    <PinImport {lab} onimport={adopt} />
    <Survey {connection} />
  {/if}
</div>
