<!-- @component A pasted table as it was cut into cells, with a choice of role for each column. -->
<script lang="ts" generics="Role extends string">
  import type { Snippet } from 'svelte';
  import { isUnused, type Sheet } from '../../files/tables/grid/sheet.ts';
  import SelectField from './SelectField.svelte';

  interface Props {
    sheet: Sheet<Role>;
    roles: readonly Role[];
    options: readonly (readonly [Role, string])[];
    onchange: (roles: Role[]) => void;
    /** The heading of a last column, in which `result` shows what became of each record. */
    resultHeading: string;
    result: Snippet<[index: number]>;
  }
  const { sheet, roles, options, onchange, resultHeading, result }: Props = $props();
  const { headings, records, isTurned } = $derived(sheet);

  /** Only one column has a role, so the one that had it is left out. */
  function give(column: number, role: Role): void {
    const leftOut = options.find(([it]) => it === 'left-out')?.[0] ?? role;
    onchange(roles.map((it, index) => (index === column ? role : it === role ? leftOut : it)));
  }
</script>

{#snippet heading(column: number)}
  <th scope={isTurned ? 'row' : 'col'}>
    <div class="heading">
      <span class="name" title={headings[column]}>{headings[column] || '·'}</span>
      <SelectField
        label="{isTurned ? 'Row' : 'Column'} {column + 1} is"
        hidesLabel
        {options}
        value={roles[column] as Role}
        onchange={(role) => give(column, role)}
      />
    </div>
  </th>
{/snippet}

{#snippet cell(index: number, column: number)}
  {@const text = records[index]?.[column]?.text}
  <td class:left-out={roles[column] === 'left-out'} class:dim={isUnused(text)}>{text || '·'}</td>
{/snippet}

<div class="preview" class:turned={isTurned}>
  <table class="small" aria-label="The table as it was read">
    {#if isTurned}
      <tbody>
        {#each headings.keys() as column (column)}
          <tr>
            {@render heading(column)}
            {#each records.keys() as index (index)}{@render cell(index, column)}{/each}
          </tr>
        {/each}
        <tr>
          <th scope="row" class="result">{resultHeading}</th>
          {#each records.keys() as index (index)}<td class="result">
              {@render result(index)}
            </td>{/each}
        </tr>
      </tbody>
    {:else}
      <thead>
        <tr>
          {#each headings.keys() as column (column)}{@render heading(column)}{/each}
          <th scope="col" class="result">{resultHeading}</th>
        </tr>
      </thead>
      <tbody>
        {#each records.keys() as index (index)}
          <tr>
            {#each headings.keys() as column (column)}{@render cell(index, column)}{/each}
            <td class="result">{@render result(index)}</td>
          </tr>
        {/each}
      </tbody>
    {/if}
  </table>
</div>

<style>
  .preview {
    max-height: 290px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 8px;
    white-space: nowrap;
  }
  th,
  td {
    padding: 3px 4px;
    text-align: center;
    vertical-align: middle;
  }
  th {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--sunken);
  }
  .turned th {
    top: auto;
    left: 0;
    width: 0;
    padding-left: 10px;
    text-align: left;
  }
  .turned tr:first-child {
    border-top: none;
  }
  .heading {
    display: grid;
    grid-template-columns: max-content;
    gap: 2px 10px;
    align-items: center;
    justify-content: center;
    justify-items: center;
  }
  .turned .heading {
    grid-template-columns: max-content max-content;
    justify-content: space-between;
  }
  .heading :global(div) {
    grid-template-columns: auto;
    gap: 0;
  }
  .heading :global(select) {
    height: 26px;
    padding: 0 2px;
    field-sizing: content;
    font-weight: 400;
    color: var(--text);
  }
  .name {
    max-width: 150px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .left-out {
    color: var(--dim);
    text-decoration: line-through;
  }
  .left-out.dim {
    text-decoration: none;
  }
  .result {
    padding-inline: 8px;
    background: var(--accent-wash);
  }
  .preview:not(.turned) .result {
    position: sticky;
    right: 0;
  }
</style>
