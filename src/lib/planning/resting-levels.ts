/** The level that each output keeps in power-down. */
import type { Chip } from '../model/chip.ts';
import type { OutputChannel } from '../model/outputs.ts';
import type { Fields } from '../model/registers.ts';
import type { Settings } from './settings.ts';

/**
 * The level of a pin in power-down: the one that the user chose, or else its static level
 * (§8.1.4.3).
 */
export const restingLevel = (
  { fields, restingLevels }: Settings,
  { name, level }: OutputChannel,
): number => restingLevels?.[name] ?? fields[level] ?? 0;

/** The static levels that power-down writes. */
export const restingFields = ({ outputs }: Chip, settings: Settings): Fields =>
  Object.fromEntries(outputs?.channels.map((it) => [it.level, restingLevel(settings, it)]) ?? []);
