/** Decimal points. */
import { barOf, spreadOf, type Spot } from '../spot.ts';
import { bestOf } from '../statistics.ts';
import { lengthOf, localIn } from './vectors.ts';
import type { FoundCharacter } from './whole-characters.ts';

/** Gives each character the small spot at its lower right. */
export function withPoints(
  characters: readonly FoundCharacter[],
  spots: readonly Spot[],
): FoundCharacter[] {
  const claims = spots.flatMap((spot) => {
    const { length, thickness } = barOf(spreadOf(spot.points));
    const places = characters.flatMap((character) => {
      const { across, down } = character.axes;
      const [x, y] = localIn(character.axes, spot.centre);
      const beyond = ((x - 1) * lengthOf(across)) / lengthOf(down);
      const isPoint =
        length < 0.6 * lengthOf(down) &&
        length < 2.8 * thickness &&
        spot.area > 0.002 * lengthOf(down) ** 2;
      const miss = Math.hypot(beyond - 0.25, y - 2);
      return isPoint && beyond > 0 && beyond < 0.85 && y > 1.72 && y < 2.4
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
