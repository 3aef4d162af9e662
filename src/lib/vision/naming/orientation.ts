/** Which way up the glass is in a photograph. Digits look the same upside down, so a person has to say. */
import type { Point } from '../../glass/outlines.ts';

export const SIDE_NAMES = ['top', 'right', 'bottom', 'left'] as const;

export type Side = (typeof SIDE_NAMES)[number];

export interface Orientation {
  /** The side of the photograph at which the top of the glass is. */
  readonly up: Side;
  /** Whether the photograph is a mirror image, as from some webcams, or from behind. */
  readonly isMirrored: boolean;
}

export const UPRIGHT: Orientation = { up: 'top', isMirrored: false };

/** For each side, the cosine and the sine of the turn that brings it to the top. */
const TURNS: Record<Side, Point> = { top: [1, 0], right: [0, -1], bottom: [-1, 0], left: [0, 1] };

/** Where a point of the photograph is once the glass stands upright, around the same origin. */
export function uprightPoint({ up, isMirrored }: Orientation, [x, y]: Point): Point {
  const [cos, sin] = TURNS[up];
  return [(isMirrored ? -1 : 1) * (x * cos - y * sin), x * sin + y * cos];
}

export const describeOrientation = ({ up, isMirrored }: Orientation): string =>
  `the top of the glass is at the ${up} of the picture${isMirrored ? ', which is mirrored' : ''}`;
