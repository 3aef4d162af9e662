/** Decimal points. */
import { barOf, spreadOf, type Spot } from '../mapping/spot.ts';
import { bestOf, median } from '../image/statistics.ts';
import { areAlike, lengthOf, localIn } from './vectors.ts';
import type { FoundCharacter } from './whole-characters.ts';

/** A letter of a unit is as small as a point, but fills less of its area. */
const LEAST_FILL = 0.8;

const strokeThickness = ({ strokes }: FoundCharacter): number =>
  median([...strokes.values()].map(({ points }) => barOf(spreadOf(points)).thickness));

/** Gives each character the small spot at its lower right. */
export function withPoints(
  characters: readonly FoundCharacter[],
  spots: readonly Spot[],
): FoundCharacter[] {
  const claims = spots.flatMap((spot) => {
    const { length, thickness } = barOf(spreadOf(spot.points));
    const isSolid = length < 2.8 * thickness && spot.area > LEAST_FILL * length * thickness;
    const places = characters.flatMap((character) => {
      const { across, down } = character.axes;
      const [x, y] = localIn(character.axes, spot.centre);
      const beyond = ((x - 1) * lengthOf(across)) / lengthOf(down);
      const isPoint = isSolid && length < 0.6 * lengthOf(down);
      const miss = Math.hypot(beyond - 0.25, y - 2);
      const isInPlace = beyond > 0 && beyond < 0.85 && y > 1.72 && y < 2.4;
      return isPoint && isInPlace && areAlike(thickness, strokeThickness(character), 2.2)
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
