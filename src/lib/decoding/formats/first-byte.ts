/** Whether lines of bytes begin with an I²C address, or with what the chip gets after it. */
import { CHIPS } from '../../chips/registry.ts';
import { interpret } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import { recordingStart } from '../../model/resets.ts';
import { isAddressOf, mostStartAsSpi, type FirstByte } from './byte-lists.ts';

type Lists = readonly (readonly number[])[];

/** Other devices may have most of a log, but the chip is taken to have at least this share. */
const LEAST_SHARE = 0.1;

export function likeliestFirstByte(chip: Chip, lists: Lists): FirstByte {
  // A byte alone proves little: 70 is an address, and also the command that stops blinking.
  const longer = lists.filter(({ length }) => length > 1);
  const telling = longer.length > 0 ? longer : lists;
  const addressed = telling.filter(([first = 0]) => isAddressOf(chip, first)).length;
  if (addressed >= Math.max(1, Math.min(3, LEAST_SHARE * telling.length))) return 'address';
  if (
    mostStartAsSpi(
      chip,
      lists.map(([first = 0]) => first),
    )
  )
    return 'spi';
  return startsWithWrongAddress(chip, longer) ? 'address' : 'data';
}

/** Whether all lines go to another chip's address, or to this chip's with its bits shifted twice. */
function startsWithWrongAddress(chip: Chip, lists: Lists): boolean {
  const [bytes = []] = lists;
  const [first, ...rest] = bytes;
  if (first === undefined || lists.some(([other]) => other !== first)) return false;
  const isShiftedTwice = chip.addresses.includes(first / 4);
  if (!isShiftedTwice && !CHIPS.some(({ addresses }) => addresses.includes(first / 2)))
    return false;

  // The byte may be a command or a control byte too, so the reading with fewer faults is taken.
  const faults = (write: readonly number[]): number =>
    interpret(chip, {}, recordingStart(chip), {
      kind: 'i2c',
      atUs: undefined,
      address: chip.addresses[0],
      write: Uint8Array.from(write),
      read: new Uint8Array(),
    }).findings.filter(({ rule }) => rule !== 'display-before-ram' && rule !== 'no-initialize')
      .length;
  // Nobody gives the same command twice within a few bytes.
  return faults(bytes) > faults(rest) || (isShiftedTwice && rest.slice(0, 3).includes(first));
}
