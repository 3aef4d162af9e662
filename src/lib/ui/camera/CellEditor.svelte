<!-- @component Says what one cell of a mapped glass is: an icon with a name, a stroke, or nothing. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { freeName, type CellRole } from '../../glass/corrections.ts';
  import { charactersOf, STROKES, type Layout, type Style } from '../../glass/layout.ts';
  import { isSameCell, type Cell } from '../../glass/picture.ts';
  import Labelled from '../controls/Labelled.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { mapping } from './mapping.svelte.ts';
  import type { Reviewed } from './review.ts';

  interface Props {
    layout: Layout;
    cells: readonly Reviewed[];
    chosen: Cell | undefined;
  }
  let { layout, cells, chosen = $bindable() }: Props = $props();
  const current = $derived(cells.find(({ cell }) => isSameCell(cell, chosen)));
  const icons = $derived(cells.filter(({ part }) => part?.kind === 'icon'));
  const characters = $derived(charactersOf(layout.lines.flat()));

  let problem = $derived<string | undefined>(void chosen);

  function give(role: CellRole): void {
    problem = chosen && mapping.correct({ cell: chosen, role });
  }

  function strokeOf(character: string, style: Style): CellRole {
    const { cells: taken = {} } = characters.find(({ name }) => name === character) ?? {};
    return {
      kind: 'stroke',
      character,
      style,
      key: STROKES[style].find((key) => !taken[key]) ?? 'DP',
    };
  }

  /** Each choice of "Type", with the role that it gives. */
  const choices = $derived(
    new Map<string, CellRole>([
      ['An icon', { kind: 'icon', name: freeName(layout, 'T') }],
      ...characters.map(
        ({ name, style }) => [`Part of character ${name}`, strokeOf(name, style)] as const,
      ),
      ...([7, 14, 16] as const).map(
        (style) =>
          [
            `Part of a new ${style}-segment character`,
            strokeOf(freeName(layout, ''), style),
          ] as const,
      ),
      ['Nothing: leave it out', { kind: 'nothing' }],
    ]),
  );
  const choice = $derived.by(() => {
    const { part } = current ?? {};
    if (!part) return 'Nothing: leave it out';
    return part.kind === 'icon' ? 'An icon' : `Part of character ${part.name}`;
  });

  function rename({ cell, part }: Reviewed, text: string): boolean {
    const name = text.trim();
    problem =
      name === part?.name ? undefined : mapping.correct({ cell, role: { kind: 'icon', name } });
    return !problem;
  }

  /** Enter goes on to the next icon, so that all can be named without the mouse. */
  function renameAndGoOn(icon: Reviewed, text: string): void {
    const next = icons[icons.indexOf(icon) + 1];
    if (rename(icon, text)) void edit(next);
  }

  let nameBox = $state<HTMLInputElement>();
  async function edit(icon: Reviewed | undefined): Promise<void> {
    chosen = icon?.cell;
    await tick();
    nameBox?.focus();
    nameBox?.select();
  }
</script>

{#if cells.length > 0}
  <div class="editor">
    <SelectField
      label="Element to correct"
      hint={current ? undefined : 'Or click it in the picture.'}
      options={[[undefined, 'None'], ...cells.map((it) => [it, it.title] as const)]}
      value={current}
      onchange={(it) => (chosen = it?.cell)}
    />
    {#if current}
      {@const { part, keys } = current}
      <SelectField
        label="Type"
        problem={part?.kind === 'icon' ? undefined : problem}
        options={[...choices.keys()].map((it) => [it, it] as const)}
        value={choice}
        onchange={(it) => give(choices.get(it) ?? { kind: 'nothing' })}
      />
      {#if part?.kind === 'icon'}
        <Labelled label="Name" hint="Press Enter for the next." {problem}>
          {#snippet control(attributes)}
            <input
              {...attributes}
              bind:this={nameBox}
              type="text"
              value={part.name}
              onkeydown={(event) =>
                event.key === 'Enter' && renameAndGoOn(current, event.currentTarget.value)}
              onchange={(event) => rename(current, event.currentTarget.value)}
            />
          {/snippet}
        </Labelled>
      {:else if part?.kind === 'character'}
        <SelectField
          label="Stroke"
          options={STROKES[part.style].map((it) => [it, it] as const)}
          value={keys[0]}
          onchange={(key = 'A') =>
            give({ kind: 'stroke', character: part.name, style: part.style, key })}
        />
      {/if}
    {/if}
    <div class="row actions">
      {#if !current && icons[0]}<button onclick={() => edit(icons[0])}>Name the icons</button>{/if}
      <button disabled={mapping.corrections.length === 0} onclick={() => mapping.undo()}>
        Undo
      </button>
    </div>
  </div>
{/if}

<style>
  .editor {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 4fr) minmax(0, 4fr) auto;
    gap: 8px;
    align-items: start;
  }
  .actions {
    grid-column-end: -1;
    flex-wrap: nowrap;
    margin-top: 19px;
  }
</style>
