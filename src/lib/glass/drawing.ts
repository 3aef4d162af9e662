/** How the parts of a layout without outlines are drawn. A character is 84 units high. */
import { elementsOf, type Element, type Matrix, type Part } from './layout.ts';
import { boxRing, type Point, type Ring } from './outlines.ts';
import { upTo } from './picture.ts';

export interface Shape extends Element {
  readonly rings: readonly Ring[];
  /** Text that is shown instead of the rings, which are then only the area that it takes. */
  readonly text?: string;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

const LEFT = 7;
const CENTRE = 28;
const RIGHT = 49;
const TOP = 6;
const MIDDLE = 42;
const BOTTOM = 78;
const SLANT = 0.09;
const GAP = 1.1;

// prettier-ignore
const STROKE_ENDS: Record<string, readonly [Point, Point]> = {
  A: [[LEFT, TOP], [RIGHT, TOP]], A1: [[LEFT, TOP], [CENTRE, TOP]], A2: [[CENTRE, TOP], [RIGHT, TOP]],
  G: [[LEFT, MIDDLE], [RIGHT, MIDDLE]], G1: [[LEFT, MIDDLE], [CENTRE, MIDDLE]], G2: [[CENTRE, MIDDLE], [RIGHT, MIDDLE]],
  D: [[LEFT, BOTTOM], [RIGHT, BOTTOM]], D1: [[LEFT, BOTTOM], [CENTRE, BOTTOM]], D2: [[CENTRE, BOTTOM], [RIGHT, BOTTOM]],
  F: [[LEFT, TOP], [LEFT, MIDDLE]], E: [[LEFT, MIDDLE], [LEFT, BOTTOM]],
  B: [[RIGHT, TOP], [RIGHT, MIDDLE]], C: [[RIGHT, MIDDLE], [RIGHT, BOTTOM]],
  I: [[CENTRE, TOP + 3], [CENTRE, MIDDLE]], L: [[CENTRE, MIDDLE], [CENTRE, BOTTOM - 3]],
  H: [[LEFT + 4, TOP + 3], [CENTRE - 4, MIDDLE - 3]], J: [[RIGHT - 4, TOP + 3], [CENTRE + 4, MIDDLE - 3]],
  K: [[LEFT + 4, BOTTOM - 3], [CENTRE - 4, MIDDLE + 3]], M: [[RIGHT - 4, BOTTOM - 3], [CENTRE + 4, MIDDLE + 3]],
};

const ICON_SIZE = 32;

/** Points on a circle, clockwise from an angle on. 0° is to the right. */
const arc = ([x, y]: Point, radius: number, fromDegrees = 0, degrees = 330): Ring =>
  upTo(12).flatMap((it) => {
    const angle = ((fromDegrees + (degrees * it) / 11) * Math.PI) / 180;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });

/** Icons with these names are drawn; any other shows its name. */
// prettier-ignore
const SYMBOLS: Record<string, readonly Ring[]> = {
  left: [[2, 16, 15, 5, 15, 12, 30, 12, 30, 20, 15, 20, 15, 27]],
  right: [[30, 16, 17, 5, 17, 12, 2, 12, 2, 20, 17, 20, 17, 27]],
  battery: [
    [1, 8, 28, 8, 28, 13, 31, 13, 31, 19, 28, 19, 28, 24, 1, 24],
    boxRing([4, 11, 21, 10]),
    ...[6, 12, 18].map((left) => boxRing([left, 13, 5, 6])),
  ],
  warning: [[16, 3, 31, 29, 1, 29], boxRing([14.5, 12, 3, 9]), boxRing([14.5, 23, 3, 3])],
  drop: [[16, 2, ...arc([16, 21], 9, -25, 230)]],
  thermometer: [
    [...arc([14, 5], 3, 180, 180), ...arc([14, 24], 6, -60, 300)],
    ...[6, 10, 14].map((top) => boxRing([19, top, top === 10 ? 4 : 6, 2])),
  ],
  antenna: upTo(4).map((it) => boxRing([3 + 7 * it, 22 - 6.3 * it, 5, 7 + 6.3 * it])),
};

/** A bar with pointed ends, leaning to the right. */
function strokeRing([[x1, y1], [x2, y2]]: readonly [Point, Point], thickness: number): Ring {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const dx = (x2 - x1) / length;
  const dy = (y2 - y1) / length;
  const half = dx && dy ? thickness * 0.38 : thickness / 2;
  const at = (along: number, across: number): Point => {
    const x = x1 + dx * along - dy * across;
    const y = y1 + dy * along + dx * across;
    return [x + (BOTTOM - y) * SLANT, y];
  };
  const near = GAP + half;
  const far = length - GAP - half;
  return [
    at(GAP, 0),
    at(near, half),
    at(far, half),
    at(length - GAP, 0),
    at(far, -half),
    at(near, -half),
  ].flat();
}

export function drawingOf(part: Exclude<Part, Matrix>): Drawing {
  const shaped = (
    shapeOf: (key: string, index: number) => Pick<Shape, 'rings' | 'text'>,
  ): Shape[] =>
    elementsOf(part).map((element, index) => ({ ...element, ...shapeOf(element.key, index) }));

  if (part.kind === 'character') {
    const ringOf = (ends?: readonly [Point, Point]): Ring =>
      ends ? strokeRing(ends, part.style === 7 ? 9 : 6) : arc([59, BOTTOM], 4);
    return {
      width: 66,
      height: 84,
      shapes: shaped((key) => ({ rings: [ringOf(STROKE_ENDS[key])] })),
    };
  }
  if (part.kind === 'bar') {
    const heightOf = (index: number): number => 12 + Math.round((16 * (index + 1)) / part.steps);
    const shapes = shaped((_, index) => ({
      rings: [boxRing([index * 14 + 8, 30 - heightOf(index), 10, heightOf(index)])],
    }));
    return { width: part.steps * 14 + 12, height: ICON_SIZE, shapes };
  }
  const symbol = Object.hasOwn(SYMBOLS, part.name) ? SYMBOLS[part.name] : undefined;
  const width = symbol ? ICON_SIZE : 14 + 15 * part.name.length;
  const shapes = shaped(() =>
    symbol
      ? { rings: symbol }
      : { rings: [boxRing([2, 2, width - 4, ICON_SIZE - 4])], text: part.name },
  );
  return { width, height: ICON_SIZE, shapes };
}
