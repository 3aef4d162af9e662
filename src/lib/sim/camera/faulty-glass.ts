/** How far each element of a virtual glass switches, with the faults that are planted in it. */
import { shade, type Liquid } from '../../glass/optics.ts';
import { isSameCell, upTo, type Cell, type Picture } from '../../glass/picture.ts';
import type { Drive } from '../../model/display.ts';

export type PlantedFault =
  | { readonly kind: 'dead' | 'stuck' | 'weak'; readonly cell: Cell }
  | { readonly kind: 'open-segment' | 'open-backplane'; readonly pin: number }
  | {
      readonly kind: 'shorted-segments' | 'shorted-backplanes';
      readonly pins: readonly [number, number];
    };

/** From 0 for an element at rest to 1 for one that has switched fully. */
export type Shades = (cell: Cell) => number;

export interface Driven {
  readonly picture: Picture;
  readonly drive: Drive;
  readonly vlcdVolts: number;
}

const WEAK_SHARE = 0.55;

export function shadesOf(
  driven: Driven | undefined,
  liquid: Liquid,
  faults: readonly PlantedFault[],
): Shades {
  return (cell) => {
    const has = (kind: PlantedFault['kind']): boolean =>
      faults.some(
        (it) =>
          it.kind === kind &&
          ('cell' in it
            ? isSameCell(it.cell, cell)
            : 'pin' in it && it.pin === cell[kind === 'open-segment' ? 1 : 0]),
      );
    if (has('stuck')) return 1;
    if (!driven || has('dead') || has('open-segment') || has('open-backplane')) return 0;
    return shade(liquid, voltsAcross(cell, driven, faults)) * (has('weak') ? WEAK_SHARE : 1);
  };
}

/**
 * The RMS voltage over the slots of a frame, from the levels on the two pins. Shorted pins meet at
 * the mean of their levels.
 */
function voltsAcross(
  [backplane, segment]: Cell,
  { picture, drive, vlcdVolts }: Driven,
  faults: readonly PlantedFault[],
): number {
  const joined = (kind: PlantedFault['kind'], pin: number): readonly number[] =>
    faults
      .flatMap((it) => (it.kind === kind && 'pins' in it && it.pins.includes(pin) ? it.pins : []))
      .slice(0, 2);
  const meanLevel = (
    kind: PlantedFault['kind'],
    pin: number,
    levelOf: (pin: number) => number,
  ): number => {
    const [first = pin, second = pin] = joined(kind, pin);
    return (levelOf(first) + levelOf(second)) / 2;
  };
  const step = 1 / drive.biasLevels;
  const squares = upTo(drive.backplanes).map((slot) => {
    const row = meanLevel('shorted-backplanes', backplane, (it) => (it === slot ? 1 : step));
    const column = meanLevel('shorted-segments', segment, (it) =>
      picture(it, slot) ? 0 : Math.min(1, 2 * step),
    );
    return (row - column) ** 2;
  });
  return vlcdVolts * Math.sqrt(squares.reduce((sum, it) => sum + it) / drive.backplanes);
}
