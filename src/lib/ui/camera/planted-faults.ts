/** Faults for the virtual glass, at places that chance picks. */
import { cellName, type Cell } from '../../glass/picture.ts';
import { shuffled } from '../../glass/random.ts';
import type { PlantedFault } from '../../sim/camera/faulty-glass.ts';

export const FAULT_NAMES: Record<PlantedFault['kind'], string> = {
  dead: 'Dead element',
  stuck: 'Stuck element',
  weak: 'Weak element',
  'open-segment': 'Open segment pin',
  'open-backplane': 'Open backplane pin',
  'shorted-segments': 'Shorted segment pins',
  'shorted-backplanes': 'Shorted backplane pins',
};

/** `undefined` if the glass has no place for such a fault. */
export function randomFault(
  kind: PlantedFault['kind'],
  cells: readonly Cell[],
): PlantedFault | undefined {
  const [cell] = shuffled(cells, Math.random);
  if (!cell) return undefined;
  if (kind === 'dead' || kind === 'stuck' || kind === 'weak') return { kind, cell };
  const side = kind.includes('segment') ? 1 : 0;
  const pin = cell[side];
  if (kind === 'open-segment' || kind === 'open-backplane') return { kind, pin };
  const neighbour = [pin + 1, pin - 1].find((it) => cells.some((other) => other[side] === it));
  return neighbour === undefined
    ? undefined
    : { kind, pins: [Math.min(pin, neighbour), Math.max(pin, neighbour)] };
}

export function describePlanted(fault: PlantedFault): string {
  const pinName = (pin: number): string => `${fault.kind.includes('segment') ? 'S' : 'BP'}${pin}`;
  const place =
    'cell' in fault
      ? cellName(fault.cell)
      : ('pin' in fault ? [fault.pin] : fault.pins).map(pinName).join(' and ');
  return `${FAULT_NAMES[fault.kind]}: ${place}`;
}
