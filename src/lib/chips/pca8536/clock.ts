/** PCA8536 equations 1 to 3, with the dividers of Tables 21 and 23. */
import type { Registers } from '../../model/registers.ts';

export const SLOW_CLOCK_HZ = 9600;
export const FAST_CLOCK_HZ = 230_000;

// prettier-ignore
const FRAME_DIVIDERS = [80, 68, 60, 53, 48, 44, 40, 37, 34, 32, 30, 28, 27, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16];
const PWM_DIVIDERS = [30, 26, 22, 20, 18, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6];

/** The span of Table 21. */
export const FRAME_RATES_HZ = { min: 60, max: 300 };

/** NaN for a code that is not used. */
export const frameHzOf = (code: number, clockHz = FAST_CLOCK_HZ): number =>
  clockHz / (48 * (FRAME_DIVIDERS[code] ?? NaN));

export const pwmHzOf = (code: number, clockHz = FAST_CLOCK_HZ): number =>
  clockHz / (128 * (PWM_DIVIDERS[code] ?? NaN));

const takesFastClock = (registers: Registers): boolean =>
  registers.get('OSC') === 1 && registers.get('EFR') === 1;

/** A slow external clock bypasses the frame divider. */
export function frameHz(registers: Registers, externalHz?: number): number {
  if (takesFastClock(registers)) return frameHzOf(registers.get('FD'), externalHz);
  return registers.get('OSC') ? (externalHz ?? SLOW_CLOCK_HZ) / 48 : frameHzOf(registers.get('FD'));
}

/** With a slow external clock, the internal oscillator runs for the PWM. */
export const pwmHz = (registers: Registers, externalHz?: number): number =>
  pwmHzOf(registers.get('FP'), takesFastClock(registers) ? externalHz : undefined);

/** Whether an external clock is nearer, by ratio, to 230 kHz than to 9.6 kHz. */
export const isFast = (clockHz: number): boolean => clockHz ** 2 > SLOW_CLOCK_HZ * FAST_CLOCK_HZ;
