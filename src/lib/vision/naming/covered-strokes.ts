/** Which strokes of a character a spot lies on. Strokes on one cell often run together. */
import type { Style } from '../../glass/layout.ts';
import type { Point } from '../../glass/outlines.ts';
import { barOf, spreadOf, type Spot } from '../mapping/spot.ts';
import { bestOf, dot, grouped, mean, thinned } from '../image/statistics.ts';
import { TEMPLATES, type Template } from './templates.ts';
import { degreesBetween, lengthOf, localIn, minus, placeIn, plus, type Axes } from './vectors.ts';

export interface Covering {
  readonly templates: readonly Template[];
  /** The spot's mean distance from their centre lines, in half heights of the character. */
  readonly distance: number;
}

/** How far a stroke reaches from its centre line, in half heights. */
const REACH = 0.21;
/** The share of a spot that has to lie on the strokes, and of each stroke's length that it has to span. */
const LEAST = { onStrokes: 0.8, ofLength: 0.45 };

/** How far a single stroke may be turned against its template. */
const MOST_DEGREES = 20;
/** A spot further from the character's middle, in its axes, lies on none of its strokes. */
const FROM_MIDDLE = { across: 0.75, down: 1.25 };
/** Each point is tried against every stroke, and this many show the shape. */
const MOST_POINTS = 60;
/** A stroke with no more than this part of a spot's points is only touched by it. */
const TOUCHING_DIVISOR = 10;
/** A spot has a direction only if it is this many times as long as thick. */
const LEAST_ELONGATION = 1.4;

/** `undefined` if the spot is something else, such as an icon. */
export function coveredStrokes(axes: Axes, style: Style, spot: Spot): Covering | undefined {
  const [x, y] = localIn(axes, spot.centre);
  if (Math.abs(x - 0.5) > FROM_MIDDLE.across || Math.abs(y - 1) > FROM_MIDDLE.down)
    return undefined;
  const unit = lengthOf(axes.down);
  const lines = TEMPLATES[style].map((template) => {
    const start = placeIn(axes, template.from);
    return { template, start, course: minus(placeIn(axes, template.to), start) };
  });
  const points = thinned(spot.points, MOST_POINTS);
  const nearest = points.flatMap((point) => {
    const feet = lines.map((line) => ({
      template: line.template,
      ...footOn(line.start, line.course, point),
    }));
    return (
      bestOf(
        feet.filter((it) => it.distance < REACH * unit),
        (it) => -it.distance,
      ) ?? []
    );
  });
  const covered = [...grouped(nearest, (it) => it.template)].filter(([, feet]) => {
    const shares = feet.map(({ share }) => share);
    return (
      feet.length > points.length / TOUCHING_DIVISOR &&
      Math.max(...shares) - Math.min(...shares) >= LEAST.ofLength
    );
  });
  const feet = covered.flatMap(([, own]) => own);
  if (feet.length < LEAST.onStrokes * points.length) return undefined;
  const { length, thickness, direction } = barOf(spreadOf(spot.points));
  const { course } = lines.find(({ template }) => template === covered[0]?.[0]) ?? {};
  const liesAlong =
    course &&
    length > LEAST_ELONGATION * thickness &&
    degreesBetween(direction, course) < MOST_DEGREES;
  if (covered.length === 1 && !liesAlong) return undefined;
  return {
    templates: covered.map(([template]) => template),
    distance: mean(feet.map((it) => it.distance)) / unit,
  };
}

/** The nearest point of a line: how far along it that is, from 0 to 1, and how far away. */
function footOn(start: Point, course: Point, point: Point): { share: number; distance: number } {
  const share = Math.min(1, Math.max(0, dot(minus(point, start), course) / dot(course, course)));
  return { share, distance: lengthOf(minus(point, plus(start, course, share))) };
}
