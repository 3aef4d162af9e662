/** The driver's pins, each of which is a line across the glass. */
import type { Cell } from '../../glass/picture.ts';

export interface DriverLine {
  readonly kind: 'backplane' | 'segment';
  readonly number: number;
}

export const linesOf = ([backplane, segment]: Cell): DriverLine[] => [
  { kind: 'backplane', number: backplane },
  { kind: 'segment', number: segment },
];

export const lineName = ({ kind, number }: DriverLine): string =>
  `${kind === 'backplane' ? 'BP' : 'S'}${number}`;

const MOST_LISTED = 10;

/** "A, B and C", or the first few and how many more. */
export function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  const shown = more > 1 ? [...names.slice(0, MOST_LISTED), `${more} more`] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}
