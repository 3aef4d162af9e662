/** Made-up glasses, for the virtual bench and as starting points. */
import { arranged, misfit, STROKES } from './layout.ts';
import type { Bar, Character, Icon, Layout, Style, Wiring } from './layout.ts';
import { upTo, type Cell, type Frame } from './picture.ts';
import { shuffled } from './random.ts';

/** PCA8534A Fig 12: the strokes in the order of their bits, by the number of backplanes. */
const FIG_12: Record<number, string> = {
  1: 'C B A F G E D DP',
  2: 'A B F G E C D DP',
  3: 'B DP C A D G F E',
  4: 'A C B DP F E G D',
};

/**
 * Makes parts whose elements fill one segment pin after another. Each call starts on a new pin, and
 * so does each character.
 */
class Wirer {
  private named = 0;

  constructor(
    private readonly backplanes: number,
    private segment = 0,
  ) {}

  characters(count: number, style: Style, order = STROKES[style]): Character[] {
    return upTo(count).map(() => ({
      kind: 'character',
      name: `${++this.named}`,
      style,
      cells: this.take(order),
    }));
  }

  icons(...names: string[]): Icon[] {
    const cells = this.take(names);
    return names.map((name) => ({ kind: 'icon', name, cell: cells[name] }));
  }

  bar(name: string, steps: number): Bar {
    return { kind: 'bar', name, steps, cells: this.take(upTo(steps).map((it) => `${it + 1}`)) };
  }

  private take(keys: readonly string[]): Wiring {
    const { backplanes, segment } = this;
    this.segment += Math.ceil(keys.length / backplanes);
    const cellAt = (index: number): Cell => [
      index % backplanes,
      segment + Math.floor(index / backplanes),
    ];
    return Object.fromEntries(keys.map((key, index) => [key, cellAt(index)]));
  }
}

const example = (name: string, wirer: Wirer, lines: (wirer: Wirer) => Layout['lines']): Layout => ({
  name,
  lines: lines(wirer),
});

const dashboard = (): Layout =>
  example('Dashboard', new Wirer(4), (wire) => [
    wire.icons('left', 'battery', 'thermometer', 'drop', 'warning', 'ECO', 'ABS', 'right'),
    wire.characters(12, 16),
    [wire.bar('Fuel', 16), ...wire.characters(6, 7), ...wire.icons('km', 'TRIP')],
  ]);

const meter = (): Layout =>
  example('Multimeter', new Wirer(4), (wire) => [
    wire.icons('AC', 'DC', 'AUTO', 'HOLD', 'MIN', 'MAX', 'warning', 'battery'),
    [...wire.characters(8, 7), ...wire.icons('m', 'V', 'A', 'Hz')],
    [wire.bar('Level', 40), wire.bar('Peak', 8)],
  ]);

const radio = (): Layout =>
  example('Radio', new Wirer(4), (wire) => [
    wire.icons('FM', 'AM', 'RDS', 'TA', 'left', 'right', 'antenna'),
    wire.characters(9, 14),
    [wire.bar('Volume', 20)],
  ]);

/** This glass leaves the first six segment pins free, because they can be backlight outputs. */
const thermostat = (backplanes: number): Layout =>
  example('Thermostat', new Wirer(backplanes, 6), (wire) => [
    wire.icons('thermometer', 'drop', 'AUTO', 'HEAT', 'COOL', 'antenna', 'battery'),
    [...wire.characters(6, 14), ...wire.icons('°C', '%')],
    [wire.bar('Fan', 12)],
  ]);

const DIGITS = 'Digits (PCA8534A data sheet, Fig 12)';

/** Profiles store an example by its name, so a name from an earlier release must still find it. */
export const presentExampleName = (stored: string | undefined): string | undefined =>
  stored === 'Digits, as in Fig 12' ? DIGITS : stored;

function fig12({ segments, backplanes }: Frame): Layout[] {
  const order = FIG_12[backplanes]?.split(' ');
  if (!order) return [];
  const count = Math.floor(segments / Math.ceil(order.length / backplanes));
  return [arranged(DIGITS, new Wirer(backplanes).characters(count, 7, order))];
}

export const rawGrid = ({ segments, backplanes }: Frame): Layout => ({
  name: 'Dot matrix',
  lines: [[{ kind: 'matrix', name: 'Dot', columns: segments, rows: backplanes, topLeft: [0, 0] }]],
});

/** The examples that a module can drive, the most fitting first. */
export function examplesFor(
  frame: Frame,
  { hasOutputs = false, isCascade = false } = {},
): [Layout, ...Layout[]] {
  const { segments, backplanes } = frame;
  const designs = [
    ...(hasOutputs ? [thermostat(backplanes)] : []),
    ...(backplanes === 4 ? [dashboard(), ...(segments >= 60 ? [meter()] : []), radio()] : []),
    ...fig12(frame),
    ...(!hasOutputs && backplanes > 4 && backplanes <= 8 ? [thermostat(backplanes)] : []),
  ].filter((layout) => !misfit(layout, frame));
  // A cascade gets only Fig 12's digits and the dot matrix, because only they span all of its
  // chips.
  const [first = rawGrid(frame), ...rest] = isCascade
    ? [...fig12(frame), rawGrid(frame)]
    : [...designs, rawGrid(frame)];
  return [first, ...rest];
}

/** Four digits and two icons to practise mapping on. As on real glass, all digits are wired alike. */
export function scrambledGlass({ backplanes }: Frame, random: () => number): Layout {
  const order = shuffled(STROKES[7], random);
  const wire = new Wirer(backplanes);
  const digits = wire.characters(4, 7, order).reverse();
  const named = digits.map((digit, index) => ({ ...digit, name: `${index + 1}` }));
  return arranged('Scrambled glass', [...named, ...wire.icons('T1', 'T2')]);
}
