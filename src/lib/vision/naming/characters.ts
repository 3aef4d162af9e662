/** Names the strokes of all characters on an upright glass. */
import type { Style } from '../../glass/layout.ts';
import { cellName, upTo } from '../../glass/picture.ts';
import type { Spot } from '../mapping/spot.ts';
import { bestOf } from '../image/statistics.ts';
import { coveredStrokes } from './covered-strokes.ts';
import { fittedAxes } from './fitted-axes.ts';
import { isFlat, TEMPLATES } from './templates.ts';
import { areAlike, lengthOf, localIn, placeIn, type Axes } from './vectors.ts';
import {
  INSIDE_MARGIN,
  isWithin,
  sightOf,
  wholeCharacters,
  type FoundCharacter,
} from './whole-characters.ts';

/** How far a character may be from the next, in widths; and a half digit from the digit after it. */
const PITCH = { least: 1.1, most: 2.7, mostForHalfDigit: 2.2, step: 0.08 };
/** How far above or below a character the next is looked for, in half heights. */
const RISES = [0, -0.13, 0.13];
/** A character that is found by its neighbour needs fewer strokes than one that stands alone. */
const FEWEST_BESIDE: Record<Style, number> = { 7: 3, 14: 6, 16: 7 };
/** Characters of one line stand level, in half heights, and are equally high. */
const SAME_LINE = { mostRise: 0.3, heightRatio: 1.1 };
/** Half a character, or two as one, differ in width by about 2. Perspective does far less. */
const ODD_WIDTH_RATIO = 1.6;
/** A neighbour's strokes lie within this many half heights of the middle bar. */
const BESIDE_REACH = 1.3;
/** The lent axes only steady the fit, so they count less than the character's own strokes. */
const LENT_WEIGHT = 0.15;
/** Two characters overlap if their origins are closer than this, in widths and half heights. */
const OVERLAP = { across: 1.05, down: 1.5 };
/** Strokes on this many cells are no icon, whatever the style. */
const ENOUGH_CELLS = 5;

export function charactersIn(spots: readonly Spot[]): FoundCharacter[] {
  const free = new Set(spots);
  const take = <T extends FoundCharacter>(character: T): T => {
    for (const spot of character.strokes.values()) free.delete(spot);
    return character;
  };
  /** Nothing else lies inside a character, unless its axes are wrong. */
  const enclosesForeignSpot = ({ axes, strokes }: FoundCharacter): boolean =>
    spots.some(
      (it) =>
        isWithin(localIn(axes, it.centre), INSIDE_MARGIN) && ![...strokes.values()].includes(it),
    );

  const whole = wholeCharacters(spots)
    .map(take)
    .map((it): FoundCharacter => take(completed(it, free)));
  const found = whole.filter(
    (it) => hasOwnCells(it) && !enclosesForeignSpot(it) && !hasOddWidth(it, whole),
  );
  for (const { strokes } of whole.filter((it) => !found.includes(it)))
    for (const spot of strokes.values()) free.add(spot);

  // The list grows on the way, so that a neighbour's neighbour is found too.
  for (const character of found) {
    for (const side of [-1, 1]) {
      const neighbour = bestOf(
        besides(character, side, free, found).filter(
          (it) => isPartial(it) && !enclosesForeignSpot(it),
        ),
        (it) => it.score,
      );
      if (neighbour) found.push(take(refitted(neighbour)));
    }
  }
  for (const character of [...found]) {
    const places = besides({ ...character, style: 7 }, -1, free, found, PITCH.mostForHalfDigit);
    const half = bestOf(
      places.filter((it) => isHalfDigit(it) && !enclosesForeignSpot(it)),
      (it) => it.score,
    );
    if (half)
      found.push(
        take({ ...half, strokes: new Map([...half.strokes].filter(([key]) => key !== 'G')) }),
      );
  }
  return found;
}

/**
 * Half of a 16-segment character can pass for a digit, and two digits for one wide character. A
 * fuller character of the same height in the same line gives that away.
 */
const hasOddWidth = (
  { axes, style, strokes }: FoundCharacter,
  others: readonly FoundCharacter[],
): boolean =>
  others.some(
    (other) =>
      other.strokes.size / TEMPLATES[other.style].length >=
        strokes.size / TEMPLATES[style].length &&
      strokes.size < TEMPLATES[style].length &&
      Math.abs(localIn(axes, other.axes.origin)[1]) < SAME_LINE.mostRise &&
      areAlike(lengthOf(axes.down), lengthOf(other.axes.down), SAME_LINE.heightRatio) &&
      !areAlike(lengthOf(axes.across), lengthOf(other.axes.across), ODD_WIDTH_RATIO),
  );

type Scored = FoundCharacter & { readonly score: number };

/** Adds the free spots that lie on strokes which the character still lacks. */
function completed(character: FoundCharacter, free: Iterable<Spot>): Scored {
  const { axes, style } = character;
  const strokes = new Map(character.strokes);
  let score = 0;
  for (const spot of free) {
    const { templates = [], distance = 0 } = coveredStrokes(axes, style, spot) ?? {};
    if (templates.some(({ key }) => strokes.has(key))) continue;
    for (const { key } of templates) strokes.set(key, spot);
    score += templates.length * (1 - distance);
  }
  return { axes, style, strokes, score };
}

/** What is found at each free place beside a character, to its left (-1) or its right (1). */
function besides(
  { axes, style }: FoundCharacter,
  side: number,
  free: ReadonlySet<Spot>,
  found: readonly FoundCharacter[],
  mostPitch = PITCH.most,
): Scored[] {
  const near = [...free].filter(({ centre }) => {
    const [x, y] = localIn(axes, centre);
    return Math.abs(x - 0.5) < mostPitch + 1 && Math.abs(y - 1) < BESIDE_REACH;
  });
  const pitches = upTo(near.length > 0 ? (mostPitch - PITCH.least) / PITCH.step + 1 : 0).map(
    (it) => PITCH.least + it * PITCH.step,
  );
  return pitches
    .flatMap((pitch) =>
      RISES.map((rise) => ({ ...axes, origin: placeIn(axes, [side * pitch, rise]) })),
    )
    .filter((place) => !found.some((it) => overlap(place, it.axes)))
    .map((place) => completed({ axes: place, style, strokes: new Map() }, near));
}

/** Lets a character's own strokes correct the axes that it was lent, as perspective changes them. */
function refitted({ axes, style, strokes }: FoundCharacter): FoundCharacter {
  const spots = [...strokes.values()];
  const own = TEMPLATES[style].flatMap((template) => {
    const spot = strokes.get(template.key);
    return spot && spots.filter((it) => it === spot).length === 1 ? sightOf(template, spot) : [];
  });
  const lent = TEMPLATES[7].map(({ centre }) => ({
    local: centre,
    seen: placeIn(axes, centre),
    weight: LENT_WEIGHT,
  }));
  return { axes: fittedAxes([...own, ...lent]), style, strokes };
}

function overlap(a: Axes, b: Axes): boolean {
  const [x, y] = localIn(a, b.origin);
  return Math.abs(x) < OVERLAP.across && Math.abs(y) < OVERLAP.down;
}

/** Letters on one cell, such as "Hz", can lie just where strokes would. */
const hasOwnCells = ({ style, strokes }: FoundCharacter): boolean =>
  new Set([...strokes.values()].map(({ cell }) => cellName(cell))).size >=
  Math.min(ENOUGH_CELLS, FEWEST_BESIDE[style]);

/** A bar shows where the middle of a character is, and an upright that it is no row of icons. */
function isPartial(character: FoundCharacter): boolean {
  const { style, strokes } = character;
  if (isHalfDigit(character)) return false;
  const own = TEMPLATES[style].filter(({ key }) => strokes.has(key));
  return (
    own.length >= FEWEST_BESIDE[style] &&
    hasOwnCells(character) &&
    own.some(isFlat) &&
    own.some(({ kind }) => kind === 'upright')
  );
}

/** The leading 1 of a meter. What looks like its G is a minus sign, and stays an icon. */
const isHalfDigit = ({ strokes }: FoundCharacter): boolean =>
  strokes.has('B') && strokes.has('C') && strokes.size === (strokes.has('G') ? 3 : 2);
