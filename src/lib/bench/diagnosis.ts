/** Why nothing answers on an I²C bus, as far as the adapter can sense it. No byte is written. */
import type { Adapter } from '../bus/adapter.ts';
import { isFault } from '../bus/error.ts';
import { formatAddress } from '../bus/hex.ts';
import { RESERVED_ADDRESS } from '../bus/ops.ts';
import type { Chip } from '../model/chip.ts';
import { KNOWN_ADDRESSES, scan } from './scan.ts';

export interface Diagnosis {
  readonly cause:
    | 'no-pull-ups'
    | 'scl-low'
    | 'sda-low'
    | 'sda-not-joined'
    | 'all-ack'
    | 'neighbour'
    | 'silence'
    | 'none';
  readonly text: string;
  /** Whether bus recovery might help. */
  readonly recoverable?: boolean;
  /** Another of the chip's addresses, at which something answers. */
  readonly address?: number;
}

const FIT_PULL_UPS = 'Fit about 4.7 kΩ from each line to VDD, and keep the wires short.';

export async function diagnose(adapter: Adapter, chip: Chip, address: number): Promise<Diagnosis> {
  const { scl, sda, sdaJoined, risesSlowly } = await adapter.sense();
  if (scl === false && !sda) {
    return {
      cause: 'no-pull-ups',
      text: `SDA and SCL are both low: there are no pull-ups, or the supply that feeds them is off. ${FIT_PULL_UPS}`,
    };
  }
  if (scl === false)
    return {
      cause: 'scl-low',
      text: 'SCL is low. Look for a short to ground or a missing pull-up.',
    };
  if (sdaJoined === false) {
    return {
      cause: 'sda-not-joined',
      text: `The adapter cannot read SDA: join its pins ${adapter.capabilities.pins.sda?.replace('+', 'and')}.`,
    };
  }

  const answering = await scan(adapter, [RESERVED_ADDRESS, ...KNOWN_ADDRESSES]).catch((error) =>
    isFault(error, 'stuck') ? undefined : Promise.reject(error),
  );
  if (!sda && !answering) {
    return {
      cause: 'sda-low',
      recoverable: true,
      text: "SDA is low. A chip may be stuck in the middle of a byte; otherwise look for a short or a missing pull-up. If recovery fails, cycle the module's supply.",
    };
  }
  const answersRightly = answering?.includes(address) && !answering.includes(RESERVED_ADDRESS);
  if (risesSlowly) {
    const text = `The lines rise slowly, so only the adapter's own weak pull-ups seem to be present. ${FIT_PULL_UPS}`;
    return answersRightly
      ? { cause: 'none', text: `${formatAddress(address)} answers. ${text}` }
      : { cause: 'no-pull-ups', text };
  }
  if (!answering || answering.includes(RESERVED_ADDRESS)) {
    return {
      cause: 'all-ack',
      recoverable: true,
      text: 'Every address seems to answer, even a reserved one, so SDA is being pulled low. Look for a short between SDA and SCL, or a pull-up that is too weak.',
    };
  }
  if (answering.includes(address))
    return { cause: 'none', text: `The bus lines are OK, and ${formatAddress(address)} answers.` };

  const byDistance = answering.toSorted((a, b) => Math.abs(a - address) - Math.abs(b - address));
  const fitting = byDistance.find((it) => chip.addresses.includes(it));
  const nearest = fitting ?? byDistance[0];
  if (nearest !== undefined) {
    const found = `Nothing answers at ${formatAddress(address)}, but something does at ${formatAddress(nearest)}.`;
    return fitting === undefined
      ? {
          cause: 'neighbour',
          text: `${found} A ${chip.id} cannot have that address. Check the chip type.`,
        }
      : { cause: 'neighbour', address: fitting, text: `${found} Check the address pins.` };
  }
  const blind = adapter.probesByReading
    ? ' This adapter can only probe with a read, which write-only chips ignore: connect without a scan.'
    : '';
  const hidden =
    risesSlowly === undefined
      ? ''
      : " Check the pull-ups too: the adapter's weak internal pull-ups can hide missing ones.";
  return {
    cause: 'silence',
    text: `The lines are high, and nothing answers. Check the module's supply, its RST, PD and IFS pins, and that SDA and SCL are not swapped. A module whose SDAOUT is open never answers, and needs "Ignore ACK".${blind}${hidden}`,
  };
}
