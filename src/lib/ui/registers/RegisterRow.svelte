<script lang="ts">
  import type { Chip } from '../../model/chip.ts';
  import { citation, type Command } from '../../model/command.ts';
  import type { Fields } from '../../model/registers.ts';
  import { oneAct } from '../controls/one-act.ts';
  import CommandByte from './CommandByte.svelte';
  import FieldValue from './FieldValue.svelte';
  import { differs, type ReadField } from './read-back.ts';
  import type { RegisterRow } from './register-rows.ts';

  interface Props {
    chip: Chip;
    row: RegisterRow;
    /** The fields that are known, with the staged edits in place. */
    codes: Fields;
    staged: Fields;
    readBack: readonly ReadField[];
    onedit: (change: Fields) => void;
    onsend: (command: Command) => void;
  }
  const { chip, row, codes, staged, readBack, onedit, onsend }: Props = $props();
  const { commands, fields } = $derived(row);
  const [first] = $derived(commands);

  const own = $derived(readBack.filter((it) => fields.some(({ symbol }) => symbol === it.symbol)));
  const codesWith = (codeOf: (field: ReadField) => number): Fields => ({
    ...codes,
    ...Object.fromEntries(own.map((it) => [it.symbol, codeOf(it)])),
  });
  const comparison = $derived(
    own.some(differs)
      ? { read: codesWith((it) => it.read), expected: codesWith((it) => it.expected ?? it.read) }
      : undefined,
  );
</script>

<tr class:differs={comparison}>
  <th scope="row">
    <div class="title">
      {[...new Set(commands.map(({ name }) => name))].join(', ')}
      <span class="small dim source">{citation(first)}</span>
    </div>
    {#each commands as command (command)}
      <CommandByte {chip} {command} {codes} {comparison} {onedit} />
    {/each}
  </th>
  <td>
    <div class="stack">
      {#each fields as field (field.symbol)}
        {@const { symbol } = field}
        <FieldValue
          {field}
          code={codes[symbol]}
          isStaged={symbol in staged}
          readBack={own.find((it) => it.symbol === symbol)}
          onedit={(code) => onedit({ [symbol]: code })}
        />
      {:else}
        <button aria-label="Send {first.name}" onclick={() => onsend(first)} {@attach oneAct}>
          Send
        </button>
      {/each}
    </div>
  </td>
</tr>

<style>
  th,
  td {
    padding-block: 6px;
    vertical-align: middle;
  }
  th {
    width: 274px;
    padding-right: 6px;
    font-weight: 400;
    vertical-align: top;
  }
  td {
    padding-right: 0;
  }
  .title {
    margin-bottom: 2px;
    font-weight: 600;
  }
  .source {
    display: block;
    font-weight: 400;
  }
  .differs .title {
    color: var(--bad);
  }
  .stack {
    gap: 4px;
    max-width: 420px;
  }
  button {
    justify-self: end;
    width: 140px;
    height: 26px;
  }
</style>
