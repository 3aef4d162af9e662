/** What a capture can become: a profile, or a script for the bench. */
import type { BusTransfer } from '../bus/ops.ts';
import type { ScriptItem } from '../console/pirate.ts';
import { concerns } from '../interpreter/interpreter.ts';
import type { Chip } from '../model/chip.ts';
import { pick } from '../model/registers.ts';
import { checkSetup } from '../model/setup-checks.ts';
import type { Setup } from '../model/setup.ts';
import { spiDirection } from '../model/spi-header.ts';
import { chipsOf } from '../model/state.ts';
import { moduleCells } from '../model/visible-cells.ts';
import { voltsOf } from '../model/vlcd.ts';
import { defaultSettings, defaultSetup } from '../planning/defaults.ts';
import { refusalOf } from '../planning/settings-checks.ts';
import { settableFields, usesPump } from '../planning/settings.ts';
import type { Profile } from '../files/profiles/profile.ts';
import { FileError } from '../files/text/text.ts';
import type { Replay } from './replay.ts';

const MOST_TRANSFERS = 10_000;
/**
 * In a capture without times, every transfer is followed by the wait that the slowest command
 * needs.
 */
const UNTIMED_WAIT_MS = 15;
const LONGEST_WAIT_MS = 1000;

const ownEvents = (
  chip: Chip,
  { entries, conditions }: Replay,
): (BusTransfer & { atUs?: number | undefined })[] =>
  entries.flatMap(({ record }) => {
    const isOwn =
      record.kind === 'i2c' || (record.kind === 'spi' && spiDirection(chip, record.write[0]));
    return isOwn && concerns(chip, conditions, record) ? record : [];
  });

/**
 * The settings and the picture as the capture leaves them. The glass's V_LCD limit is a
 * placeholder, unless a trace states it.
 */
export function profileOf(name: string, chip: Chip, replay: Replay): Profile {
  const { conditions, state } = replay;
  const known = state.registers.knownFields();
  const { pump, display } = chip;
  const [opening] = ownEvents(chip, replay);
  if (!opening) throw new FileError(`The capture has no transfer for a ${chip.id}.`);
  const defaults = defaultSetup(chip, opening.kind);
  const everPumped = pump && (known[pump.enable] === 1 || (known[pump.voltage] ?? 0) > 0);
  const setup: Setup = {
    ...defaults,
    address: conditions.address,
    cascade: conditions.cascade,
    subaddress: conditions.subaddress ?? 0,
    supply: conditions.supply ?? (everPumped ? 'internal' : 'external'),
    clock: conditions.clock ?? (known[display.externalClock ?? ''] === 1 ? 'external' : 'internal'),
    clockHz: conditions.clockHz ?? defaults.clockHz,
    vddVolts: conditions.vddVolts ?? defaults.vddVolts,
    vdd2Volts: chip.vdd2Volts && conditions.vdd2Volts,
    maxVlcdVolts: conditions.maxVlcdVolts ?? defaults.maxVlcdVolts,
  };
  checkSetup(chip, setup);

  const pumped = usesPump(chip, setup) ? chip : undefined;
  const leftOut = [
    pump?.voltage,
    pumped ? undefined : pump?.factor,
    ...Object.keys(chip.fixedBy?.(setup) ?? {}),
  ];
  const code = pumped && known[pumped.pump.voltage];
  const settings = {
    vlcdVolts:
      pumped && code !== undefined ? voltsOf(pumped, code) : defaultSettings(chip, setup).vlcdVolts,
    fields: pick(known, (it) => settableFields(chip).includes(it) && !leftOut.includes(it)),
  };
  const refusal = refusalOf(chip, setup, settings);
  if (refusal) throw new FileError(`The capture ends in settings that cannot run. ${refusal}`);

  // The picture is taken as it lies in RAM, even if the capture ends with the display off.
  const awake = {
    [display.enable]: 1,
    ...(display.sleep && { [display.sleep]: 0 }),
    ...(display.mirror && { [display.mirror]: 0 }),
    ...(display.force && { [display.force.on]: 0, [display.force.off]: 0 }),
  };
  const [first = state, ...followers] = chipsOf(state).map((it) => ({
    ...it,
    registers: it.registers.with(awake),
  }));
  const content = moduleCells(chip, { ...first, followers }).map((row) =>
    Array.from(row, (it) => (it === 1 ? '#' : '.')).join(''),
  );
  return { name, chip, setup, settings, limitIsPlaceholder: true, glass: {}, content };
}

/** The chip's own transfers, with the pauses between them. */
export function scriptOf(chip: Chip, replay: Replay): ScriptItem[] {
  const events = ownEvents(chip, replay).filter(
    ({ write, read }) => write.length + read.length > 0,
  );
  if (events.length === 0 || events.length > MOST_TRANSFERS) {
    throw new FileError(
      `The capture has ${events.length} transfers for the chip, and 1 to ${MOST_TRANSFERS} can be replayed.`,
    );
  }
  return events.flatMap(({ read, atUs = NaN, ...transfer }, index): ScriptItem[] => {
    const gapMs = ((events[index + 1]?.atUs ?? NaN) - atUs) / 1000;
    const ms = gapMs >= 0 ? Math.min(gapMs, LONGEST_WAIT_MS) : UNTIMED_WAIT_MS;
    return [
      { ...transfer, readLength: read.length },
      ...(ms >= 1 ? [{ kind: 'wait', ms } as const] : []),
    ];
  });
}
