/** Numbers as they are shown. */

/** Without the noise of binary arithmetic: 253000, not 253000.00000000003. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export const formatVolts = (volts: number): string => `${volts.toFixed(2)} V`;

/** A register's raw value, written so that it cannot be read as volts or degrees. */
export const formatCode = (code: number): string =>
  `code ${code} (${code.toString(16).toUpperCase().padStart(2, '0')}h)`;

export function formatHz(hz: number): string {
  if (hz >= 1e6) return `${tidy(hz / 1e6)} MHz`;
  return hz >= 1e3 ? `${tidy(hz / 1e3)} kHz` : `${tidy(hz)} Hz`;
}

/** A time since some start as a stopwatch shows it, such as 8:31.740 or 2:08:31.740. */
export function formatElapsed(us: number): string {
  const ms = Math.round(us / 1000);
  const hours = Math.floor(ms / 3_600_000);
  const minutes = `${Math.floor(ms / 60_000) % 60}`;
  const seconds = ((ms % 60_000) / 1000).toFixed(3).padStart(6, '0');
  return hours > 0 ? `${hours}:${minutes.padStart(2, '0')}:${seconds}` : `${minutes}:${seconds}`;
}
