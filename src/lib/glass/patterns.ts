/** Test patterns. */
import { allElements, type Layout } from './layout.ts';
import { cellName, lighting, upTo, type Frame, type Picture } from './picture.ts';
import { textCapacity, typeset } from './typeset.ts';

export const PATTERNS = {
  'all-on': () => true,
  'all-off': () => false,
  checker: (segment, backplane) => (segment + backplane) % 2 === 0,
} satisfies Record<string, Picture>;

export type PatternName = keyof typeof PATTERNS;

export const isPatternName = (name: string): name is PatternName => Object.hasOwn(PATTERNS, name);

export const nameOfPattern = (picture: Picture): PatternName | undefined =>
  Object.keys(PATTERNS)
    .filter(isPatternName)
    .find((name) => PATTERNS[name] === picture);

/** No segment driver has more backplanes than this. */
const MOST_SEGMENT_BACKPLANES = 9;

/**
 * What to show before the user has a picture. A checker lets the contrast of a dot matrix be judged,
 * but on segment glass it looks like a wrong multiplex mode. All on looks right on any glass.
 */
export function firstLight(layout: Layout): Picture {
  const isDotMatrix = layout.lines
    .flat()
    .every((part) => part.kind === 'matrix' && part.rows > MOST_SEGMENT_BACKPLANES);
  return isDotMatrix ? PATTERNS.checker : PATTERNS['all-on'];
}

export interface Slide {
  readonly caption: string;
  readonly picture: Picture;
}

/** Pictures to step through. With an open an element stays off, and with a short an extra one comes on. */
export const SERIES = {
  'One backplane': ({ backplanes }) =>
    upTo(backplanes).map((lit) => ({ caption: `BP${lit}`, picture: (_, y) => y === lit })),

  'One segment': ({ segments }) =>
    upTo(segments).map((lit) => ({ caption: `S${lit}`, picture: (x) => x === lit })),

  'Walking element': (_, layout) =>
    allElements(layout).flatMap(({ label, cell }) =>
      cell ? { caption: `${label}, ${cellName(cell)}`, picture: lighting([cell]) } : [],
    ),

  'Checker and inverse': (): Slide[] => [
    { caption: 'Checker', picture: PATTERNS.checker },
    { caption: 'Inverse', picture: (x, y) => !PATTERNS.checker(x, y) },
  ],

  'Counting digits': (_, layout) =>
    upTo(textCapacity(layout) > 0 ? 10 : 0).map((digit) => ({
      caption: `${digit}`,
      picture: lighting(typeset(layout, `${digit}`.repeat(textCapacity(layout))).on),
    })),
} satisfies Record<string, (frame: Frame, layout: Layout) => Slide[]>;
