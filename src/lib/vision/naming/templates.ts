/**
 * Where the strokes of a character lie. x runs from 0 on the left uprights to 1 on the right ones,
 * and y from 0 on the top bar to 2 on the bottom one.
 */
import { STROKES, type Style } from '../../glass/layout.ts';
import type { Point } from '../../glass/outlines.ts';
import { extentOf, type Spread } from '../mapping/spot.ts';

export interface Template {
  readonly key: string;
  readonly kind: 'bar' | 'half-bar' | 'upright' | 'diagonal';
  readonly from: Point;
  readonly to: Point;
  readonly centre: Point;
}

// prettier-ignore
const ENDS: Record<string, readonly [x1: number, y1: number, x2: number, y2: number]> = {
  A: [0, 0, 1, 0], A1: [0.02, 0, 0.5, 0], A2: [0.5, 0, 0.98, 0],
  G: [0, 1, 1, 1], G1: [0.04, 1, 0.5, 1], G2: [0.5, 1, 0.96, 1],
  D: [0, 2, 1, 2], D1: [0.02, 2, 0.5, 2], D2: [0.5, 2, 0.98, 2],
  F: [0, 0, 0, 1], I: [0.5, 0.1, 0.5, 1], B: [1, 0, 1, 1],
  E: [0, 1, 0, 2], L: [0.5, 1, 0.5, 1.9], C: [1, 1, 1, 2],
  H: [0.1, 0.15, 0.42, 0.88], J: [0.9, 0.15, 0.58, 0.88],
  K: [0.42, 1.12, 0.1, 1.85], M: [0.58, 1.12, 0.9, 1.85],
};
/** A bar spans about the character's width. Sizes are in the character's own axes. */
const BAR = { leastWidth: 0.52, mostWidth: 1.4, mostHeight: 0.5, mostHeightPerWidth: 0.75 };
/** A half bar may be as thick as it is long. */
const HALF_BAR = { leastWidth: 0.15, mostWidth: 0.68, mostHeight: 0.42 };
/** The axes take the character's lean out, so an upright has next to no slant. */
const UPRIGHT = { leastHeight: 0.4, mostHeight: 1.3, mostWidth: 0.55, mostSlant: 0.2 };
/** A diagonal has to slant the way that its template does. */
const DIAGONAL = { leastHeight: 0.25, mostHeight: 1.05, mostWidth: 0.6, leastSlant: 0.1 };

const templatesOf = (style: Style): Template[] =>
  Object.entries(ENDS)
    .filter(([key]) => STROKES[style].includes(key))
    .map(([key, [x1, y1, x2, y2]]) => {
      const flat = x2 - x1 > 0.5 ? 'bar' : 'half-bar';
      const kind = y1 === y2 ? flat : x1 === x2 ? 'upright' : 'diagonal';
      return { key, kind, from: [x1, y1], to: [x2, y2], centre: [(x1 + x2) / 2, (y1 + y2) / 2] };
    });

export const TEMPLATES: Record<Style, readonly Template[]> = {
  7: templatesOf(7),
  14: templatesOf(14),
  16: templatesOf(16),
};

export const isFlat = ({ kind }: Template): boolean => kind === 'bar' || kind === 'half-bar';

/** How far a stroke's centre may be from its template's, across and down. */
const LEEWAY: Record<Template['kind'], Point> = {
  bar: [0.17, 0.17],
  'half-bar': [0.13, 0.17],
  upright: [0.13, 0.22],
  diagonal: [0.13, 0.24],
};

/** How far a point is from a template's centre: 1 at the edge of what is allowed. */
export function missOf({ kind, centre }: Template, [x, y]: Point): number {
  const [across, down] = LEEWAY[kind];
  return Math.sqrt(((x - centre[0]) / across) ** 2 + ((y - centre[1]) / down) ** 2);
}

const isBetween = (value: number, least: number, most: number): boolean =>
  value >= least && value <= most;

/** Whether a stroke has the size and direction of a template. */
export function hasShapeOf({ kind, from, to }: Template, { xx, xy, yy }: Spread): boolean {
  const width = extentOf(xx);
  const height = extentOf(yy);
  switch (kind) {
    case 'bar':
      return (
        isBetween(width, BAR.leastWidth, BAR.mostWidth) &&
        height < Math.min(BAR.mostHeight, BAR.mostHeightPerWidth * width)
      );
    case 'half-bar':
      return (
        isBetween(width, HALF_BAR.leastWidth, HALF_BAR.mostWidth) && height < HALF_BAR.mostHeight
      );
    case 'upright':
      return (
        isBetween(height, UPRIGHT.leastHeight, UPRIGHT.mostHeight) &&
        width < UPRIGHT.mostWidth &&
        Math.abs(xy / yy) < UPRIGHT.mostSlant
      );
    case 'diagonal':
      return (
        isBetween(height, DIAGONAL.leastHeight, DIAGONAL.mostHeight) &&
        width < DIAGONAL.mostWidth &&
        (xy / yy) * Math.sign(to[0] - from[0]) > DIAGONAL.leastSlant
      );
  }
}
