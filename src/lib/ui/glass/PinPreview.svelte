<!-- @component How each column of a pin table is taken, and the output that each pin goes to. -->
<script lang="ts">
  import { outputsOf, type BoardWiring } from '../../files/tables/pins/pin-layout.ts';
  import { numberOf, isPin } from '../../files/tables/pins/pin-names.ts';
  import type { PinRole } from '../../files/tables/pins/pin-sheet.ts';
  import { pinColumnOf, type PinTable } from '../../files/tables/pins/pin-table.ts';
  import type { Sheet } from '../../files/tables/grid/sheet.ts';
  import { INTEGER } from '../../numbers/quantities.ts';
  import NumberField from '../controls/NumberField.svelte';
  import SheetPreview from '../controls/SheetPreview.svelte';

  interface Props {
    sheet: Sheet<PinRole>;
    roles: readonly PinRole[];
    /** Missing while the sheet cannot be read with those roles. */
    table: PinTable | undefined;
    board: BoardWiring;
    onroles: (roles: PinRole[]) => void;
    onwire: (pin: string, output: number | undefined) => void;
  }
  const { sheet, roles, table, board, onroles, onwire }: Props = $props();
  const outputs = $derived(table ? outputsOf(table, board) : []);

  function withBackplane(common: string): string {
    const index = table?.commons.indexOf(common) ?? -1;
    if (!table || index < 0) return common;
    return `${common} → BP${board.commonsFall ? table.commons.length - 1 - index : index}`;
  }

  const options = $derived.by((): [PinRole, string][] => {
    const named = sheet.roles.filter((it) => it.startsWith('on '));
    // One more than the table names, for a column whose heading is missing or misspelt.
    const next = Math.max(-1, ...named.map(numberOf)) + 1;
    const lowest = Math.min(next, ...named.map(numberOf));
    const unnamed = Array.from({ length: next + 1 - lowest }, (_, it) => lowest + it)
      .filter((number) => !named.some((it) => numberOf(it) === number))
      .map((number): PinRole => `on COM${number}`);
    const commons = [...new Set([...named, ...unnamed])].sort((a, b) => numberOf(a) - numberOf(b));
    const ofList: [PinRole, string][] = [
      ['label', 'Label'],
      ['common', 'Common'],
    ];
    return [
      ['pin', 'Glass pin'],
      ['output', 'Output'],
      ...(sheet.roles.includes('label')
        ? ofList
        : commons.map((it): [PinRole, string] => [it, withBackplane(it.slice('on '.length))])),
      ['left-out', 'Left out'],
    ];
  });

  /** The place of a record's pin among the segment pins. The pin of a common has none. */
  function placeOf(index: number): number {
    const cell = sheet.records[index]?.[pinColumnOf(roles)]?.text ?? '';
    const number = isPin(cell) ? numberOf(cell) : undefined;
    return table?.pins.findIndex((it) => it.number === number) ?? -1;
  }
</script>

<SheetPreview {sheet} {roles} {options} onchange={onroles} resultHeading="Output S">
  {#snippet result(index)}
    {@const place = placeOf(index)}
    {@const pin = table?.pins[place]}
    {#if pin}
      <div class="output">
        <NumberField
          label="Output for pin {pin.name}"
          hidesLabel
          quantity={INTEGER}
          value={outputs[place]}
          oninput={(output) => onwire(pin.name, output)}
        />
      </div>
    {/if}
  {/snippet}
</SheetPreview>

<style>
  .output :global(div) {
    gap: 0;
  }
  .output :global(input) {
    width: 36px;
    height: 24px;
    margin: auto;
    padding: 0;
    text-align: center;
  }
</style>
