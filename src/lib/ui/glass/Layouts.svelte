<script lang="ts">
  import { resolve } from '$app/paths';
  import { writeLayout } from '../../files/layouts/file.ts';
  import { looksLikeLayout, readLayout } from '../../files/layouts/read.ts';
  import { misfit, type Layout } from '../../glass/layout.ts';
  import { download } from '../browser/download.ts';
  import { textOf } from '../browser/user-files.ts';
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import UndoButtons from '../controls/UndoButtons.svelte';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CameraLink from './CameraLink.svelte';
  import ChipFields from './ChipFields.svelte';
  import LayoutPreview from './LayoutPreview.svelte';
  import Mapper from './Mapper.svelte';
  import PinImport from './PinImport.svelte';
  import Survey from './Survey.svelte';

  const { connection, glassState } = $derived(workspace);
  const { layout, examples, frame } = $derived(glassState);
  const { mapping } = $derived(glassState);
  const own = $derived(glassState.notes.layout);
  const problem = $derived(misfit(layout, frame));

  const task = new RunningTask();
  // What the notice says of a layout no longer holds once that has been undone.
  $effect(() => void (glassState.edits.canRedo && task.clear()));

  /** Makes a layout the user's own, and returns whether it was accepted. */
  const use = (next: Layout): Promise<boolean> => task.run(async () => take(next));

  function take(next: Layout): TaskNotice {
    glassState.useLayout({ layout: next, example: undefined });
    const hint = connection
      ? 'To try it, type a text under Display.'
      : `It is saved in the profile "${workspace.profile.name}".`;
    return { tone: 'good', text: `"${next.name}" is in use. ${hint}` };
  }

  function choose(chosen: Layout): void {
    const example = chosen === own ? undefined : chosen.name;
    task.run(async () => void glassState.useLayout({ example }));
  }

  const open = (file: File): Promise<boolean> =>
    task.run(async () => {
      const text = await textOf(file);
      if (!looksLikeLayout(text))
        return void glassState.update({ pinTable: text, pinRoles: undefined });
      const { layout, warnings } = readLayout(text);
      const notice = take(layout);
      return { ...notice, text: [notice.text, ...warnings].join(' ') };
    });
</script>

<div class="stack">
  {#if connection && mapping}
    {#if task.notice?.tone === 'bad'}<Notice {...task.notice} />{/if}
    <Mapper {connection} {mapping} onfinish={use} />
  {:else}
    <Section title="Layout">
      {#snippet actions()}
        <UndoButtons onproblem={(text) => task.fail(text)} />
        <FileButton label="Open a layout or pin table" onfile={open} />
        <button onclick={() => download('layout.json', writeLayout(layout), 'application/json')}>
          Save the layout
        </button>
      {/snippet}
      <div class="fields">
        {#if !connection}<ChipFields />{/if}
        <div class="layout">
          <SelectField
            label="Layout in use"
            options={[
              ...(own ? [[own, `${own.name} (yours)`] as const] : []),
              ...examples.map((it) => [it, it.name, 'Examples'] as const),
            ]}
            value={layout}
            onchange={choose}
          />
        </div>
      </div>
      {#if !connection}<LayoutPreview {glassState} {layout} />{/if}
      {#if problem}<Notice tone="busy" text={problem} />{/if}
      {#if task.notice}<Notice {...task.notice} />{/if}
    </Section>
    <PinImport {glassState} onimport={use} />
    {#if connection}<Survey {connection} />{:else}
      <Section title="Map an unknown glass">
        <p class="dim">
          {mapping
            ? 'A mapping is in progress. To continue,'
            : 'Mapping lights the elements of the glass, so it needs a module. First'}
          <a href={resolve('/')}>connect an adapter or the virtual bench</a>.
        </p>
        <CameraLink />
      </Section>
    {/if}
  {/if}
</div>

<style>
  .layout {
    grid-column: span 2;
  }
</style>
