/** Whether the element on a segment and a backplane is on. Segments count on through a cascade. */
export type Picture = (segment: number, backplane: number) => boolean;

/** Where an element is wired: the driver's outputs, both counted from 0. */
export type Cell = readonly [backplane: number, segment: number];

/** What a module drives in its present multiplex mode. */
export interface Frame {
  readonly segments: number;
  readonly backplanes: number;
}

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const cellName = ([backplane, segment]: Cell): string => `BP${backplane} S${segment}`;

export const isSameCell = (a: Cell | undefined, b: Cell | undefined): boolean =>
  a !== undefined && a[0] === b?.[0] && a[1] === b[1];

export const isInFrame = ([backplane, segment]: Cell, frame: Frame): boolean =>
  backplane >= 0 && backplane < frame.backplanes && segment >= 0 && segment < frame.segments;

/** All cells of a frame, segment by segment. That order keeps the strokes of a digit together. */
export const cellsOf = ({ segments, backplanes }: Frame): Cell[] =>
  upTo(segments).flatMap((segment) => upTo(backplanes).map((it): Cell => [it, segment]));

/** A picture with just these cells on. */
export function lighting(cells: readonly Cell[]): Picture {
  const lit = new Set(cells.map(cellName));
  return (segment, backplane) => lit.has(cellName([backplane, segment]));
}

/**
 * A copy of a picture, with the cells in `off` cleared and then those in `on` set. It holds no
 * reference to the original, so edits do not pile up.
 */
export function edited(
  picture: Picture,
  frame: Frame,
  { off = [], on = [] }: { off?: readonly Cell[]; on?: readonly Cell[] },
): Picture {
  const isCleared = lighting(off);
  const stillOn = cellsOf(frame).filter(([y, x]) => picture(x, y) && !isCleared(x, y));
  return lighting([...stillOn, ...on]);
}

/** A row for each backplane, with 0 or 1 for each segment. */
export const rowsOf = (picture: Picture, { segments, backplanes }: Frame): Uint8Array[] =>
  upTo(backplanes).map((y) => Uint8Array.from(upTo(segments), (x) => Number(picture(x, y))));
