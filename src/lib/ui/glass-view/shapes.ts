/** How the parts of a layout are drawn. A character is 84 units high. */
import { elementsOf, type Element, type Matrix, type Part } from '../../glass/layout.ts';

export interface Shape extends Element {
  readonly path: string;
  /** Text that is shown instead of the path. The path is then only the area that can be clicked. */
  readonly text?: string;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

type Point = readonly [x: number, y: number];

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

/** Icons with these names are drawn; any other shows its name. */
const SYMBOLS: Record<string, string> = {
  left: 'M2 16 15 5v7h15v8H15v7z',
  right: 'M30 16 17 5v7H2v8h15v7z',
  battery: 'M1 8h27v5h3v6h-3v5H1zM4 11v10h21V11zM6 13h5v6H6zM12 13h5v6h-5zM18 13h5v6h-5z',
  warning: 'M16 3 31 29H1zM14.5 12v9h3v-9zM14.5 23v3h3v-3z',
  drop: 'M16 2C20 10 25 14 25 21a9 9 0 0 1-18 0C7 14 12 10 16 2z',
  thermometer: 'M11 5a3 3 0 0 1 6 0v14a6 6 0 1 1-6 0zM19 6h6v2h-6zM19 10h4v2h-4zM19 14h6v2h-6z',
  antenna: 'M3 22h5v7H3zM10 16h5v13h-5zM17 10h5v19h-5zM24 3h5v26h-5z',
};

const box = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

/** A bar with pointed ends, leaning to the right. */
function strokePath([[x1, y1], [x2, y2]]: readonly [Point, Point], thickness: number): string {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const dx = (x2 - x1) / length;
  const dy = (y2 - y1) / length;
  const half = dx && dy ? thickness * 0.38 : thickness / 2;
  const at = (along: number, across: number): string => {
    const x = x1 + dx * along - dy * across;
    const y = y1 + dy * along + dx * across;
    return `${(x + (BOTTOM - y) * SLANT).toFixed(1)} ${y.toFixed(1)}`;
  };
  const near = GAP + half;
  const far = length - GAP - half;
  return `M${[at(GAP, 0), at(near, half), at(far, half), at(length - GAP, 0), at(far, -half), at(near, -half)].join('L')}z`;
}

export function drawingOf(part: Exclude<Part, Matrix>): Drawing {
  const shaped = (shapeOf: (key: string, index: number) => Pick<Shape, 'path' | 'text'>): Shape[] =>
    elementsOf(part).map((element, index) => ({ ...element, ...shapeOf(element.key, index) }));

  if (part.kind === 'character') {
    const pathOf = (ends?: readonly [Point, Point]): string =>
      ends ? strokePath(ends, part.style === 7 ? 9 : 6) : 'M55 78a4 4 0 1 0 8 0a4 4 0 1 0-8 0z';
    return { width: 66, height: 84, shapes: shaped((key) => ({ path: pathOf(STROKE_ENDS[key]) })) };
  }
  if (part.kind === 'bar') {
    const heightOf = (index: number): number => 12 + Math.round((16 * (index + 1)) / part.steps);
    const shapes = shaped((_, index) => ({
      path: box(index * 14 + 8, 30 - heightOf(index), 10, heightOf(index)),
    }));
    return { width: part.steps * 14 + 12, height: ICON_SIZE, shapes };
  }
  const symbol = Object.hasOwn(SYMBOLS, part.name) ? SYMBOLS[part.name] : undefined;
  const width = symbol ? ICON_SIZE : 14 + 15 * part.name.length;
  const shapes = shaped(() =>
    symbol ? { path: symbol } : { path: box(2, 2, width - 4, ICON_SIZE - 4), text: part.name },
  );
  return { width, height: ICON_SIZE, shapes };
}
