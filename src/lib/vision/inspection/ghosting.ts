import type { Point } from '../../glass/outlines.ts';
import type { Changes } from '../image/changes.ts';
import { median, thinned } from '../image/statistics.ts';

const MOST_ELEMENTS = 300;
/** Background further away than this part of the picture's height is lit differently. */
const REACHES_PER_HEIGHT = 4;

/**
 * How much the usual element shows in the blank picture, against the nearest background above or
 * below it. It is on the scale of the changes, and exposure does not alter it.
 */
export function ghostingIn(
  { blank, background, polarity }: Changes,
  places: readonly Point[],
): number {
  const { width, height, values } = blank;
  const ghosts = thinned(places, MOST_ELEMENTS).flatMap(([x, y]) => {
    const own = Math.floor(y) * width + Math.floor(x);
    for (let rows = 1; rows < height / REACHES_PER_HEIGHT; rows++) {
      const beside = [own - rows * width, own + rows * width].find(
        (it) => (background.values[it] ?? 0) > 0,
      );
      if (beside !== undefined) return polarity * ((values[beside] ?? 0) - (values[own] ?? 0));
    }
    return [];
  });
  return median(ghosts);
}
