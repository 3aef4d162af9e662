<script lang="ts">
  import { untrack } from 'svelte';
  import {
    layoutFromPins,
    STRAIGHT,
    type BoardWiring,
  } from '../../files/tables/pins/pin-layout.ts';
  import { parsePinSheet } from '../../files/tables/pins/pin-sheet.ts';
  import { readPins } from '../../files/tables/pins/pin-table.ts';
  import { charactersOf, misfit, type Layout } from '../../glass/layout.ts';
  import { INTEGER } from '../../numbers/quantities.ts';
  import { reading } from '../browser/user-files.ts';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import type { GlassState } from '../state/glass-state.svelte.ts';
  import LayoutPreview from './LayoutPreview.svelte';
  import PinPreview from './PinPreview.svelte';

  const {
    glassState,
    onimport,
  }: { glassState: GlassState; onimport: (layout: Layout) => Promise<boolean> } = $props();
  const { pinTable: text, pinRoles, board } = $derived(glassState.work);

  const EXAMPLE =
    'Paste the table here. The commons can be rows or columns:\nPIN   1     2     3   4\nCOM1  COM1  -     1F  1A\nCOM2  -     COM2  1G  1B';

  const rewire = (changes: Partial<BoardWiring>): void =>
    glassState.update({ board: { ...board, exceptions: {}, ...changes } });

  function wirePin(name: string, output = NaN): void {
    rewire({ exceptions: { ...board.exceptions, [name]: output } });
  }

  const cut = $derived(text.trim() ? reading(() => parsePinSheet(text)) : {});
  const sheet = $derived(cut.value);
  const parsed = $derived(sheet ? reading(() => readPins(sheet, pinRoles)) : {});
  const unreadable = $derived(cut.problem ?? parsed.problem);
  const table = $derived(parsed.value?.table);
  const made = $derived(table ? reading(() => layoutFromPins('Imported glass', table, board)) : {});
  const problem = $derived(
    unreadable ?? made.problem ?? (made.value && misfit(made.value, glassState.frame)),
  );

  // Outputs that were set for single pins are cleared when the table's pins change.
  const pins = $derived(table?.pins.map(({ name }) => name).join());
  let pinsBefore: string | undefined;
  $effect(() => {
    if (pins && pinsBefore && pins !== pinsBefore) untrack(() => rewire({}));
    pinsBefore = pins ?? pinsBefore;
  });

  async function use(layout: Layout): Promise<void> {
    if (!(await onimport(layout))) return;
    glassState.update({ pinTable: '', pinRoles: undefined, board: STRAIGHT });
  }
</script>

<Section title="Import the vendor's pin table">
  {#snippet actions()}
    {#if made.value && !problem}
      {@const layout = made.value}
      <button class="primary" onclick={() => use(layout)}>Use this layout</button>
    {/if}
  {/snippet}
  <textarea
    aria-label="Pin table"
    aria-invalid={unreadable !== undefined}
    rows="5"
    wrap="off"
    placeholder={EXAMPLE}
    bind:value={() => text, (pinTable) => glassState.update({ pinTable, pinRoles: undefined })}
  ></textarea>

  {#if problem}<Notice tone="bad" text={problem} />{/if}
  {#each parsed.value?.warnings ?? [] as warning, index (index)}
    <Notice tone="busy" text={warning} />
  {/each}
  {#if sheet}
    <PinPreview
      {sheet}
      roles={pinRoles ?? sheet.roles}
      {table}
      {board}
      onroles={(pinRoles) => glassState.update({ pinRoles })}
      onwire={wirePin}
    />
  {/if}
  {#if table}
    <div class="fields">
      {#if table.pins.some(({ isOutput }) => !isOutput)}
        <NumberField
          label="First output (S)"
          quantity={INTEGER}
          value={board.firstOutput}
          oninput={(firstOutput = NaN) => rewire({ firstOutput })}
        />
        <SelectField
          label="Glass pin on that output"
          options={[
            [false, 'Lowest pin'],
            [true, 'Highest pin'],
          ]}
          value={board.pinsFall}
          onchange={(pinsFall) => rewire({ pinsFall })}
        />
      {/if}
      <SelectField
        label="Common on BP0"
        options={[
          [false, 'Lowest common'],
          [true, 'Highest common'],
        ]}
        value={board.commonsFall}
        onchange={(commonsFall) => glassState.update({ board: { ...board, commonsFall } })}
      />
    </div>
  {/if}

  {#if made.value && !problem}
    {@const layout = made.value}
    {@const parts = layout.lines.flat()}
    <LayoutPreview {glassState} {layout} />
    <p class="dim">
      Characters: {charactersOf(parts).length}. Icons: {parts.length - charactersOf(parts).length}.
    </p>
  {/if}
</Section>
