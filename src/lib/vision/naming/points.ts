/** Decimal points. */
import { barOf, spreadOf, type Spot } from '../mapping/spot.ts';
import { bestOf, median } from '../image/statistics.ts';
import { areAlike, lengthOf, localIn } from './vectors.ts';
import type { FoundCharacter } from './whole-characters.ts';

/** A letter of a unit is as small as a point, but fills less of its area. */
const LEAST_FILL = 0.8;
/** A point is compact, well under half the height long, and about as thick as a stroke. */
const POINT_SIZE = { mostElongation: 2.8, mostLength: 0.6, thicknessRatio: 2.2 };
/** In half heights: beyond the right uprights, and around the bottom bar at 2. */
const POINT_PLACE = { usualBeyond: 0.25, mostBeyond: 0.85, top: 1.72, bottom: 2.4 };

const strokeThickness = ({ strokes }: FoundCharacter): number =>
  median([...strokes.values()].map(({ points }) => barOf(spreadOf(points)).thickness));

/** Gives each character the small spot at its lower right. */
export function withPoints(
  characters: readonly FoundCharacter[],
  spots: readonly Spot[],
): FoundCharacter[] {
  const claims = spots.flatMap((spot) => {
    const { length, thickness } = barOf(spreadOf(spot.points));
    const isSolid =
      length < POINT_SIZE.mostElongation * thickness && spot.area > LEAST_FILL * length * thickness;
    const places = characters.flatMap((character) => {
      const { across, down } = character.axes;
      const [x, y] = localIn(character.axes, spot.centre);
      const beyond = ((x - 1) * lengthOf(across)) / lengthOf(down);
      const isPoint = isSolid && length < POINT_SIZE.mostLength * lengthOf(down);
      const miss = Math.hypot(beyond - POINT_PLACE.usualBeyond, y - 2);
      const isInPlace =
        beyond > 0 &&
        beyond < POINT_PLACE.mostBeyond &&
        y > POINT_PLACE.top &&
        y < POINT_PLACE.bottom;
      return isPoint &&
        isInPlace &&
        areAlike(thickness, strokeThickness(character), POINT_SIZE.thicknessRatio)
        ? { character, spot, miss }
        : [];
    });
    return bestOf(places, ({ miss }) => -miss) ?? [];
  });
  return characters.map((character) => {
    const point = bestOf(
      claims.filter((it) => it.character === character),
      ({ miss }) => -miss,
    );
    return point
      ? { ...character, strokes: new Map([...character.strokes, ['DP', point.spot]]) }
      : character;
  });
}
