/** Finds characters that have most of their strokes, by trying each style's templates in likely axes. */
import type { Style } from '../../glass/layout.ts';
import type { Point } from '../../glass/outlines.ts';
import type { Spot, Spread } from '../mapping/spot.ts';
import { bestOf } from '../image/statistics.ts';
import { fittedAxes, type Sight } from './fitted-axes.ts';
import {
  isCharacterShaped,
  isUpright,
  proposedAxes,
  strokeOf,
  type Stroke,
} from './proposed-axes.ts';
import { hasShapeOf, isFlat, missOf, TEMPLATES, type Template } from './templates.ts';
import { cross, lengthOf, localIn, minus, type Axes } from './vectors.ts';

export interface FoundCharacter {
  readonly style: Style;
  readonly axes: Axes;
  /** By the name of the stroke. Strokes that have run together share a spot. */
  readonly strokes: ReadonlyMap<string, Spot>;
}

interface Match {
  readonly template: Template;
  readonly spot: Spot;
  readonly miss: number;
}

type Candidate = FoundCharacter & { readonly score: number };

const STYLES = [16, 14, 7] as const;
/** With fewer strokes, the sides of two neighbours pass for a character. */
const FEWEST_STROKES: Record<Style, number> = { 7: 5, 14: 8, 16: 10 };
/** The widest gap where two strokes meet, in half heights. */
const WIDEST_JOINT = 0.32;
/** All of a character lies within this many lengths of one of its uprights. */
const CHARACTER_REACH = 5;
/** Proposed axes are rough, so spots a little outside them are tried too. */
const NEAR_MARGIN = -0.3;
/** With this score for each stroke, no other axes will do better. */
const SETTLED_SCORE = 0.7;
/** A stroke may miss its template by more until the axes have been fitted. */
const ROUGH_MISS = 1.35;
/** A spot this far within the outer strokes is inside the character. */
export const INSIDE_MARGIN = 0.12;
/** Fewer bars and outer uprights do not fix the height and the width. */
const FEWEST_OF_FRAME = { bars: 2, uprights: 3 };
/** The inner strokes of 14 and 16 segments differ between makers, so a few may match nothing. */
const MOST_FOREIGN_SPOTS = 3;
/** Against a score of 1 for each stroke that is found. */
const COST = { perMiss: 0.4, perMissingStroke: 0.2 };
/** Diagonals count for little, because their places differ most between makers. */
const DIAGONAL_WEIGHT = 0.2;

export function wholeCharacters(spots: readonly Spot[]): FoundCharacter[] {
  const strokes = spots.map(strokeOf);
  const candidates: Candidate[] = [];
  // The strokes of a character that lacks nothing need not be tried any further.
  const settled = new Set<Spot>();
  for (const upper of strokes.filter(isUpright)) {
    if (settled.has(upper.spot)) continue;
    const around = strokes.filter(
      ({ spot }) =>
        !settled.has(spot) &&
        lengthOf(minus(spot.centre, upper.spot.centre)) < CHARACTER_REACH * upper.length,
    );
    for (const axes of proposedAxes(upper, around.filter(isUpright))) {
      const near = around.filter(({ spot }) => isWithin(localIn(axes, spot.centre), NEAR_MARGIN));
      const own = STYLES.flatMap((style) => candidateAt(axes, style, near) ?? []);
      candidates.push(...own);
      const whole = own.find(
        (it) =>
          it.strokes.size === TEMPLATES[it.style].length &&
          it.score > SETTLED_SCORE * it.strokes.size,
      );
      for (const spot of whole?.strokes.values() ?? []) settled.add(spot);
      if (settled.has(upper.spot)) break;
    }
  }

  const taken = new Set<Spot>();
  const found: FoundCharacter[] = [];
  for (const candidate of candidates.sort((a, b) => b.score - a.score)) {
    const own = [...candidate.strokes.values()];
    if (own.some((it) => taken.has(it))) continue;
    for (const spot of own) taken.add(spot);
    found.push(candidate);
  }
  return found;
}

/** Whether a point in a character's own axes is inside it, and this far from its outer strokes. */
export const isWithin = ([x, y]: Point, margin: number): boolean =>
  x > margin && x < 1 - margin && y > margin && y < 2 - margin;

function candidateAt(proposed: Axes, style: Style, near: readonly Stroke[]): Candidate | undefined {
  if (near.length < FEWEST_STROKES[style]) return undefined;
  const rough = matchesAt(proposed, style, near, ROUGH_MISS);
  if (rough.length < FEWEST_STROKES[style]) return undefined;
  const axes = fittedAxes(rough.map(({ template, spot }) => sightOf(template, spot)));
  const matches = matchesAt(axes, style, near, 1);
  const count = (test: (template: Template) => boolean): number =>
    matches.filter((it) => test(it.template)).length;
  const foreignSpots = near.filter(
    ({ spot }) =>
      isWithin(localIn(axes, spot.centre), INSIDE_MARGIN) &&
      !matches.some((it) => it.spot === spot),
  ).length;
  const missing = TEMPLATES[style].length - matches.length;
  const isSound =
    matches.length >= FEWEST_STROKES[style] &&
    count(isFlat) >= FEWEST_OF_FRAME.bars &&
    count(({ key }) => 'BCEF'.includes(key)) >= FEWEST_OF_FRAME.uprights &&
    foreignSpots <= (style === 7 ? 0 : MOST_FOREIGN_SPOTS) &&
    isCharacterShaped(axes.across, axes.down) &&
    (style !== 7 || missing === 0 || hangsTogether(matches, axes));
  if (!isSound) return undefined;
  const score = matches.reduce(
    (sum, { miss }) => sum + 1 - COST.perMiss * miss,
    -foreignSpots - COST.perMissingStroke * missing,
  );
  return { style, axes, strokes: new Map(matches.map((it) => [it.template.key, it.spot])), score };
}

function matchesAt(axes: Axes, style: Style, near: readonly Stroke[], mostMiss: number): Match[] {
  const local = near.map(({ spot, spread }) => ({
    spot,
    spread,
    centre: localIn(axes, spot.centre),
  }));
  const matches = TEMPLATES[style].flatMap((template) => {
    const fitting = local
      .filter(
        (it) =>
          missOf(template, it.centre) <= mostMiss &&
          hasShapeOf(template, localSpread(axes, it.spread)),
      )
      .map(({ spot, centre }) => ({ template, spot, miss: missOf(template, centre) }));
    return bestOf(fitting, ({ spot, miss }) => spot.area * (2 - miss)) ?? [];
  });
  return matches.filter(
    (it) => !matches.some(({ spot, miss }) => spot === it.spot && miss < it.miss),
  );
}

function localSpread({ across, down }: Axes, { xx, xy, yy }: Spread): Spread {
  const area = cross(across, down);
  const toX: Point = [down[1] / area, -down[0] / area];
  const toY: Point = [-across[1] / area, across[0] / area];
  const product = (a: Point, b: Point): number =>
    a[0] * b[0] * xx + (a[0] * b[1] + a[1] * b[0]) * xy + a[1] * b[1] * yy;
  return { xx: product(toX, toX), xy: product(toX, toY), yy: product(toY, toY) };
}

export const sightOf = (template: Template, spot: Spot): Sight => ({
  local: template.centre,
  seen: spot.centre,
  weight: template.kind === 'diagonal' ? DIAGONAL_WEIGHT : 1,
});

/** A digit that lacks strokes could take its neighbour's instead, but those do not meet its own. */
function hangsTogether(matches: readonly Match[], { down }: Axes): boolean {
  const reach = WIDEST_JOINT * lengthOf(down);
  const meet = (a: Spot, b: Spot): boolean =>
    a.points.some((it) => b.points.some((other) => lengthOf(minus(it, other)) < reach));
  return matches.every(({ spot }) => matches.some((it) => it.spot !== spot && meet(spot, it.spot)));
}
