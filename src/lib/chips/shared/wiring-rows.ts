/** Rows of the wiring table that several chips have, and the parts that go with them. */
import type { WiringParts, WiringRow } from '../../model/chip.ts';
import type { Setup } from '../../model/setup.ts';

type Fitted = WiringParts & { readonly note: string };

export const I2C_PULL_UP: Fitted = {
  pull: { to: 'VDD', value: '4.7 kΩ' },
  note: '4.7 kΩ pull-up to VDD',
};

/** These keep a pin inactive until the adapter drives it. */
export const PULL_UP: Fitted = { pull: { to: 'VDD', value: '10 kΩ' }, note: '10 kΩ to VDD' };
export const PULL_DOWN: Fitted = { pull: { to: 'VSS', value: '10 kΩ' }, note: '10 kΩ to VSS' };

export const decoupling = (value: string): Fitted => ({
  capacitor: value,
  note: `${value} or more to VSS`,
});

/** `volts` is NaN while its field is empty. */
export const supplyRow = (pin: string, supply: 'VDD' | 'VDD2', volts: number): WiringRow => ({
  pin,
  to: Number.isNaN(volts) ? `${supply} supply` : `${volts} V supply`,
  supply,
});

export const vlcdSupplyRow = (pin: string): WiringRow => ({
  pin,
  to: 'V_LCD supply',
  supply: 'V_LCD',
});

/** The pin that takes an external clock. */
export const clockRow = (pin: string, { clockFromAdapter, clockHz }: Setup): WiringRow =>
  clockFromAdapter
    ? { pin, signal: 'clock' }
    : { pin, to: Number.isNaN(clockHz) ? 'external clock' : `${clockHz} Hz clock` };
