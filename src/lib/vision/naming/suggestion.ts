/** Notices when the characters speak against the orientation that was given. */
import { cellName } from '../../glass/picture.ts';
import type { Sighting } from '../mapping/sighting.ts';
import { dot, mean } from '../image/statistics.ts';
import { SIDE_NAMES, type Orientation } from './orientation.ts';
import { partsIn, type Parts } from './parts.ts';
import { withPoints } from './points.ts';
import { TEMPLATES } from './templates.ts';
import { lengthOf, minus, placeIn } from './vectors.ts';
import type { FoundCharacter } from './whole-characters.ts';

/** Characters that lean less than this, in radians, are taken as straight. */
const LEAST_LEAN = 0.06;
/** In half heights, so an upright character is narrower than it is high. */
const WIDEST_UPRIGHT = 2;

const turned = ({ up, isMirrored }: Orientation, quarters: number): Orientation => ({
  up: SIDE_NAMES[(SIDE_NAMES.indexOf(up) + quarters) % SIDE_NAMES.length] ?? up,
  isMirrored,
});

/** A 16-segment character looks like one when it lies on its side, too, but then it is wide. */
const tallOnes = ({ words }: Parts): FoundCharacter[] =>
  words.flat().filter(({ axes }) => lengthOf(axes.across) < WIDEST_UPRIGHT * lengthOf(axes.down));

export function betterOrientation(
  { spots, frame }: Sighting,
  given: Orientation,
  parts: Parts,
): Orientation | undefined {
  if (tallOnes(parts).length > 0) return flipped(given, parts);
  const sideways = turned(given, 1);
  const others = partsIn(
    spots.filter(({ cell }) => parts.shapes.has(cellName(cell))),
    frame,
    sideways,
  );
  const isWhole = ({ style, strokes }: FoundCharacter): boolean =>
    strokes.size >= TEMPLATES[style].length;
  return tallOnes(others).some(isWhole) ? (flipped(sideways, others) ?? sideways) : undefined;
}

/** Decimal points are at the bottom, and characters never lean to the left. */
function flipped(given: Orientation, { words, loners, view }: Parts): Orientation | undefined {
  const characters = words.flat();
  const points = (upsideDown: boolean): number => {
    const seen = characters.map(({ style, axes, strokes }) => {
      const other = {
        origin: placeIn(axes, [1, 2]),
        across: minus([0, 0], axes.across),
        down: minus([0, 0], axes.down),
      };
      return {
        style,
        axes: upsideDown ? other : axes,
        strokes: new Map([...strokes].filter(([key]) => key !== 'DP')),
      };
    });
    return withPoints(seen, loners).filter(({ strokes }) => strokes.has('DP')).length;
  };
  const isUpsideDown = points(true) > points(false);
  // Perspective alone can make characters lean, and so can a wrong guess at it.
  const leanAsSeen = mean(
    characters.map(
      ({ axes: { across, down } }) => -dot(across, down) / lengthOf(across) / lengthOf(down),
    ),
  );
  const leansLeft = Math.max(view.lean, leanAsSeen) < -LEAST_LEAN;
  if (!isUpsideDown && !leansLeft) return undefined;
  return turned({ up: given.up, isMirrored: given.isMirrored !== leansLeft }, isUpsideDown ? 2 : 0);
}
