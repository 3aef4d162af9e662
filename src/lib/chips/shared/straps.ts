/** Rows of the wiring table for pins that spell a number. */
import type { WiringRow } from '../../model/chip.ts';
import type { Setup } from '../../model/setup.ts';

/** `pins` are named from bit 0 up. */
export const straps = (pins: string[], value: number, note: string): WiringRow[] =>
  pins.map((pin, bit) => ({ pin, to: (value >> bit) & 1 ? 'VDD' : 'VSS', note }));

export const subaddressWiring = ({ cascade, subaddress }: Setup, pins: string[]): WiringRow[] =>
  cascade === 1
    ? straps(pins, subaddress, 'Subaddress')
    : [
        {
          pin: pins.join(', '),
          to: 'VSS or VDD',
          note: `Count up from ${subaddress}, left to right`,
        },
      ];
