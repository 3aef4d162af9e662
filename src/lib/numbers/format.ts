/** Numbers as they are shown. */

/** Without the noise of binary arithmetic: 253000, not 253000.00000000003. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export const formatVolts = (volts: number): string => `${volts.toFixed(2)} V`;

export function formatHz(hz: number): string {
  if (hz >= 1e6) return `${tidy(hz / 1e6)} MHz`;
  return hz >= 1e3 ? `${tidy(hz / 1e3)} kHz` : `${tidy(hz)} Hz`;
}
