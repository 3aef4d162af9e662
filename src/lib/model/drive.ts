import type { Drive } from './chip.ts';

/** `undefined` if either code is. Static drive has no bias, so there any bias code will do. */
export function driveOf(
  backplanes: number | undefined,
  bias: number | undefined,
): Drive | undefined {
  const biasLevels = backplanes === 1 ? 1 : bias;
  return backplanes && biasLevels ? { backplanes, biasLevels } : undefined;
}
