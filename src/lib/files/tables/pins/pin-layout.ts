/** From a pin table, and the board's wiring, to a layout. */
import {
  arranged,
  STROKES,
  type Character,
  type Layout,
  type Part,
  type Style,
} from '../../../glass/layout.ts';
import type { Cell } from '../../../glass/picture.ts';
import { FileError } from '../../text/text.ts';
import type { PinTable } from './pin-table.ts';

/** How the board joins the glass's pins to the driver's outputs. */
export interface BoardWiring {
  /** The first of the consecutive driver outputs to which the segment pins go. */
  readonly firstOutput: number;
  /** Whether the highest pin comes first. */
  readonly pinsFall: boolean;
  /** Whether the highest common is on BP0. */
  readonly commonsFall: boolean;
  /** The outputs of pins that do not follow the consecutive order, by pin name. */
  readonly exceptions: Readonly<Record<string, number>>;
}

export const STRAIGHT: BoardWiring = {
  firstOutput: 0,
  pinsFall: false,
  commonsFall: false,
  exceptions: {},
};

/** A label that may be a stroke of a character. */
interface Stroke {
  readonly letter: string;
  readonly cell: Cell;
}

const NUMBER_FIRST =
  /^(?:SEG[_-]?)?(?<character>\d+|[A-Z]+\d+(?=[_-]))[_ -]?(?<letter>DP|[ADG][12]|[A-Z])$/;
const LETTER_FIRST = /^(?<letter>DP|[A-Z])[_ -]?(?<character>\d+)$/;

/** Vendors letter the inner strokes in two ways: in rows after G1 and G2, or clockwise from G. */
const INNER_IN_ROWS = ['H', 'I', 'J', 'K', 'L', 'M'];
const INNER_CLOCKWISE = ['H', 'I', 'J', 'G2', 'M', 'L', 'K'];

/** The driver's output for each of the table's pins. */
export const outputsOf = (
  { pins }: PinTable,
  { firstOutput, pinsFall, exceptions }: BoardWiring,
): number[] =>
  pins.map(
    ({ name, number, isOutput }, index) =>
      exceptions[name] ??
      (isOutput ? number : firstOutput + (pinsFall ? pins.length - 1 - index : index)),
  );

export function layoutFromPins(
  name: string,
  table: PinTable,
  board: BoardWiring = STRAIGHT,
): Layout {
  const outputs = outputsOf(table, board);
  const cells = new Map<string, Cell>();
  table.pins.forEach(({ name, labels }, index) => {
    const output = outputs[index] ?? NaN;
    if (!Number.isInteger(output) || output < 0)
      throw new FileError(`Pin ${name} needs an output number of 0 or more.`);
    const other = table.pins[outputs.indexOf(output)]?.name;
    if (other !== name) throw new FileError(`Pins ${other} and ${name} are both on S${output}.`);
    labels.forEach((label, common) => {
      if (label)
        cells.set(label, [board.commonsFall ? table.commons.length - 1 - common : common, output]);
    });
  });

  // `B3` may be a stroke or an icon, so the spelling that makes more of the labels strokes is taken.
  const [characters = []] = [NUMBER_FIRST, LETTER_FIRST]
    .map((spelling) => charactersIn(cells, spelling))
    .sort((a, b) => b.length - a.length);
  const strokes = new Set(characters.flatMap((character) => Object.values(character.cells)));
  const icons = [...cells].flatMap(([label, cell]): Part[] =>
    strokes.has(cell) ? [] : [{ kind: 'icon', name: label, cell }],
  );
  // `P1` may be the decimal point of digit 1, but it is a common name for an icon too.
  const names = characters.map((it) => `P${it.name}`);
  const pIsPoint = ![...cells.keys()].some(
    (label) => label.includes('DP') || (/^P\d+$/.test(label) && !names.includes(label)),
  );
  const pointed = characters.map((it) => withPoint(it, icons, pIsPoint));
  // A label such as `1` may stand beside the strokes `1A` to `1G`, and parts need their own names.
  const isTaken = (label: string): boolean => characters.some((it) => it.name === label);
  const parts = [
    ...pointed,
    ...icons.map((it) => (isTaken(it.name) ? { ...it, name: `${it.name} icon` } : it)),
  ];
  return arranged(
    name,
    parts.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
  );
}

/**
 * Finds a character's decimal point among the icons, and moves it from `icons` into the character.
 * Its label may be in another order than those of the strokes, such as `DP1` beside `1A`.
 */
function withPoint(character: Character, icons: Part[], pIsPoint: boolean): Character {
  const spellings = [
    `${character.name}DP`,
    `DP${character.name}`,
    `${character.name}P`,
    ...(pIsPoint ? [`P${character.name}`] : []),
  ];
  const index = character.cells.DP ? -1 : icons.findIndex(({ name }) => spellings.includes(name));
  const [icon] = index < 0 ? [] : icons.splice(index, 1);
  return icon?.kind === 'icon' && icon.cell
    ? { ...character, cells: { ...character.cells, DP: icon.cell } }
    : character;
}

function charactersIn(cells: ReadonlyMap<string, Cell>, spelling: RegExp): Character[] {
  const groups = new Map<string, Stroke[]>();
  for (const [label, cell] of cells) {
    const { character, letter } = spelling.exec(label)?.groups ?? {};
    if (character && letter)
      groups.set(character, [...(groups.get(character) ?? []), { letter, cell }]);
  }
  const outer = (strokes: Stroke[]): string =>
    strokes
      .map(({ letter }) => letter)
      .filter((it) => /^[A-G]\d?$/.test(it))
      .sort()
      .join('');
  const hasWhole = [...groups.values()].some((strokes) => outer(strokes).length >= 5);
  return [...groups]
    .filter(([, strokes]) => outer(strokes).length >= 5 || (hasWhole && outer(strokes) === 'BC'))
    .map(([name, strokes]) => characterOf(name, strokes));
}

function characterOf(name: string, strokes: Stroke[]): Character {
  const cells = Object.fromEntries(strokes.map(({ letter, cell }) => [letter, cell]));
  const inner = Object.keys(cells)
    .filter((letter) => /^[H-R]$/.test(letter))
    .sort();
  const style: Style = inner.length < INNER_IN_ROWS.length ? 7 : cells.A1 ? 16 : 14;
  const meanings =
    cells.G && inner.length >= INNER_CLOCKWISE.length ? INNER_CLOCKWISE : INNER_IN_ROWS;
  const letterFor = (stroke: string): string => {
    if (style !== 7 && meanings.includes(stroke)) return inner[meanings.indexOf(stroke)] ?? '';
    return stroke in cells ? stroke : stroke.replace(/\d/, '');
  };
  const wired = STROKES[style].map((stroke) => [stroke, cells[letterFor(stroke)]]);
  return {
    kind: 'character',
    name,
    style,
    cells: Object.fromEntries(wired.filter(([, cell]) => cell)),
  };
}
