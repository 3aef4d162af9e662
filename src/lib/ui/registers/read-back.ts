/** What a status says about the fields, beside what they should hold. */
import type { StatusReading } from '../../codec/readings.ts';
import { canRead } from '../../model/chip-limits.ts';
import type { Chip } from '../../model/chip.ts';
import type { Fields } from '../../model/registers.ts';
import type { Setup } from '../../model/setup.ts';
import { whyUnread } from '../../monitor/readouts.ts';
import type { TaskNotice } from '../state/running-task.svelte.ts';

export interface ReadField {
  readonly symbol: string;
  readonly read: number;
  readonly expected: number | undefined;
}

/** Why Read all has nothing to show, or `undefined` if it has. */
export function whyNoReadBack(chip: Chip, setup: Setup): string | undefined {
  if (!canRead(chip, setup)) return whyUnread(chip, setup);
  const slices = chip.readout?.status.flatMap((pattern) => pattern.slices) ?? [];
  if (slices.some(({ symbol }) => symbol in chip.fields)) return undefined;
  return `The ${chip.id}'s status byte contains no settings, so none can be read back.`;
}

export const differs = ({ read, expected }: ReadField): boolean =>
  expected !== undefined && read !== expected;

/**
 * A field that a poll has already found to differ no longer counts as written. It is compared with
 * the settings instead, so that the difference still shows.
 */
export const readBack = (chip: Chip, status: StatusReading, settings: Fields): ReadField[] =>
  Object.entries(status.values)
    .filter(([symbol]) => symbol in chip.fields)
    .map(([symbol, read]) => ({
      symbol,
      read,
      expected: status.written[symbol] ?? settings[symbol],
    }));

export function describeReadBack(chip: Chip, fields: readonly ReadField[]): TaskNotice {
  const differing = fields.filter(differs).map(({ symbol }) => symbol);
  const read = `The chip reports ${fields.length} of its ${Object.keys(chip.fields).length} fields.`;
  if (fields.every(({ expected }) => expected === undefined))
    return { tone: 'plain', text: `${read} There are no written values to compare them with.` };
  return differing.length > 0
    ? { tone: 'busy', text: `${read} Not as expected: ${differing.join(', ')}.` }
    : { tone: 'good', text: `${read} No difference was found.` };
}
