/** Puts the faults of a unit into words, naming a pin where its whole line is at fault. */
import { cellName, type Cell } from '../../glass/picture.ts';
import { lineName, linesOf, listed } from '../mapping/lines.ts';
import { bestOf, grouped } from '../image/statistics.ts';
import type { ElementFault } from './inspect.ts';
import type { FaultKind } from './judge.ts';

const WHOLE_GLASS: Record<FaultKind, string> = {
  dead: 'No element lights. Check the contacts, V_LCD, the backplanes for shorts, and that the camera sees the glass.',
  stuck: 'Every element is always on. Check V_LCD.',
  ghosting: 'Unlit elements show more than on the good unit. Check V_LCD.',
  weak: 'The whole glass is fainter than the good unit. Check V_LCD.',
  shorted: 'No element can be switched on its own.',
};

const WHOLE_LINE: Record<FaultKind, string> = {
  ghosting: 'ghosts: its unlit elements show',
  dead: 'is open: none of its elements lights',
  stuck: 'is stuck: all its elements are always on',
  weak: 'has a poor contact: all its elements are weak',
  shorted: 'is shorted to another pin',
};

const ELEMENT: Record<FaultKind, string> = {
  dead: 'is dead',
  ghosting: 'shows while unlit',
  stuck: 'is stuck on',
  weak: 'is weak',
  shorted: 'is shorted',
};

/** A pin is blamed if this share of its elements is at fault. */
const LINE_SHARE = 0.75;
/** With more than this share of its elements at fault, the glass is blamed as a whole. */
const WHOLE_GLASS_SHARE = 0.9;
/** One faulty element says nothing about its pin. */
const FEWEST_ON_LINE = 2;

const commonest = <T>(items: readonly T[]): T | undefined =>
  bestOf(
    grouped(items, (it) => it),
    ([, own]) => own.length,
  )?.[0];

/** `cells` are all that the good unit has. `labelOf` gives an element's name in the layout. */
export function describeFaults(
  faults: readonly ElementFault[],
  cells: readonly Cell[],
  labelOf: (cell: Cell) => string | undefined,
): string[] {
  const kindOf = (own: readonly ElementFault[]): FaultKind =>
    commonest(own.map(({ kind }) => kind)) ?? 'dead';
  if (faults.length > WHOLE_GLASS_SHARE * cells.length) return [WHOLE_GLASS[kindOf(faults)]];

  let left = faults;
  const sentences = new Set<string>();
  for (const side of [0, 1] as const) {
    const pinOf = (cell: Cell): string => linesOf(cell).map(lineName)[side] ?? '';
    const sizes = grouped(cells, pinOf);
    const faultsOn = grouped(faults, ({ cell }) => pinOf(cell));
    const blamed = [...grouped(left, ({ cell }) => pinOf(cell))].filter(([pin, own]) => {
      const size = sizes.get(pin)?.length ?? 0;
      return own.length >= FEWEST_ON_LINE && (faultsOn.get(pin)?.length ?? 0) >= LINE_SHARE * size;
    });
    const shorted = blamed.filter(([, own]) => kindOf(own) === 'shorted').map(([pin]) => pin);
    for (const [pin, own] of blamed) {
      const others = shorted.filter((it) => it !== pin);
      const votes = own.flatMap(({ partner }) =>
        partner && pinOf(partner) !== pin ? pinOf(partner) : [],
      );
      const other =
        commonest(votes.filter((it) => others.includes(it))) ??
        (others.length === 1 ? others[0] : commonest(votes));
      const pair =
        other && [pin, other].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
      sentences.add(
        shorted.includes(pin) && pair
          ? `${listed(pair)} are shorted together.`
          : `${pin} ${WHOLE_LINE[kindOf(own)]}.`,
      );
    }
    left = left.filter(({ cell }) => !blamed.some(([pin]) => pin === pinOf(cell)));
  }

  const nameOf = (cell: Cell): string => {
    const label = labelOf(cell);
    return label ? `${label} (${cellName(cell)})` : cellName(cell);
  };
  return [
    ...sentences,
    ...left.map(
      ({ kind, cell, partner }) =>
        `${nameOf(cell)} ${ELEMENT[kind]}${partner ? ` to ${nameOf(partner)}` : ''}.`,
    ),
  ];
}
