/** The one list of adapters. It lies below the drivers and the emulators, so neither loads the other. */

/** `offered`: the virtual bench lists it. `unlisted`: a script can ask for its emulator by name. */
type Emulation = 'offered' | 'unlisted' | 'none';

export const EMULATION = {
  ft232h: 'offered',
  ft2232h: 'unlisted',
  ft4232h: 'unlisted',
  ch341: 'offered',
  mcp2221: 'offered',
  i2cdriver: 'unlisted',
  'bridge-5v': 'none',
  'bridge-3v3': 'none',
  micropython: 'none',
  'i2c-dev': 'none',
  spidev: 'none',
} as const satisfies Record<string, Emulation>;

export type AdapterId = keyof typeof EMULATION;

export type EmulatedAdapterId = {
  [Id in AdapterId]: (typeof EMULATION)[Id] extends 'none' ? never : Id;
}[AdapterId];
