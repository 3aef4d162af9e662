/** Watches the preview between runs, for glare and for movement. */
import type { Point } from '../../glass/outlines.ts';
import { anchorsIn, motionOf } from './alignment.ts';
import { moved, STILL } from './motion.ts';
import { shrunk, type GreyPhoto } from './photo.ts';
import { logPlane } from './plane.ts';

const WATCHED_WIDTH = 320;
/** Shares of the picture's width: between two looks at the preview, and since the glass was outlined. */
const MOST_SHIFT = { still: 0.004, inPlace: 0.015 };

/** How far the middle of the picture has moved, as a share of its width. */
function shiftBetween(before: GreyPhoto, after: GreyPhoto): number {
  const factor = Math.round(before.width / WATCHED_WIDTH);
  const first = logPlane(shrunk(before, factor));
  const motion = motionOf(anchorsIn(first), logPlane(shrunk(after, factor)));
  const middle: Point = [first.width / 2, first.height / 2];
  const [x, y] = moved(first, motion ?? STILL, middle);
  return Math.hypot(x - middle[0], y - middle[1]) / first.width;
}

export const isMoving = (before: GreyPhoto, after: GreyPhoto): boolean =>
  shiftBetween(before, after) > MOST_SHIFT.still;

export const hasMoved = (outlined: GreyPhoto, now: GreyPhoto): boolean =>
  shiftBetween(outlined, now) > MOST_SHIFT.inPlace;
