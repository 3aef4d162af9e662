/** The library's `encode` and `decode`, which need no adapter. */
import type { Bus } from '../bus/ops.ts';
import { CHIPS, findChip } from '../chips/registry.ts';
import { encodeFields, writeOp } from '../codec/encode.ts';
import { statedConditions, type DecodeOptions } from '../decoding/conditions.ts';
import { parseCapture } from '../decoding/read.ts';
import { replay } from '../decoding/replay.ts';
import type { Verdict } from '../decoding/verdict/verdict.ts';
import { STARTS } from '../decoding/verdict/assumptions.ts';
import { resetRegisters } from '../model/fields.ts';
import { Refusal, type Finding } from '../model/finding.ts';
import { ramRows } from '../model/ram.ts';
import type { Fields } from '../model/registers.ts';
import { checkSetup } from '../model/setup-checks.ts';
import { defaultSetup } from '../planning/defaults.ts';
import { SETUP_OPTIONS } from './module-options.ts';
import { checkOptions, oneOf, type OptionKinds } from './option-checks.ts';

export const CHIP_IDS: readonly string[] = CHIPS.map(({ id }) => id);

export interface Transfer {
  /** 7-bit; missing on SPI. */
  readonly address?: number;
  readonly write: Uint8Array;
  readonly read: Uint8Array;
  /** A phrase for each command. */
  readonly meaning: readonly string[];
}

export interface Decoded {
  readonly transfers: readonly Transfer[];
  /** The fields' codes that are known at the end of the capture, by the data sheet's symbols. */
  readonly fields: Fields;
  /** A string for each RAM row, with `0`, `1` or `?` (never written) for each column. */
  readonly ram: readonly string[];
  readonly findings: readonly Finding[];
  readonly verdict: Pick<Verdict, 'kind' | 'message'>;
  /** Doubts about the options, and the parts of the capture that could not be read. */
  readonly warnings: readonly string[];
}

/**
 * The bytes of one transfer that writes these fields, after the I²C address or with the SPI
 * subaddress. Fields that share a byte with them get their reset values. No interlock checks them.
 */
export function encode(chipId: string, fields: Fields, bus?: Bus): Uint8Array {
  const chip = findChip(chipId);
  const setup = defaultSetup(chip, bus);
  checkSetup(chip, setup);
  const stray = Object.keys(fields).find((symbol) => !Object.hasOwn(chip.fields, symbol));
  if (stray !== undefined) throw new Refusal(`The ${chip.id} has no field ${stray}.`);
  return writeOp(chip, setup, encodeFields(chip, fields, resetRegisters(chip))).write;
}

const { address, subaddress, cascade, supply, vddVolts, vdd2Volts, maxVlcdVolts } = SETUP_OPTIONS;
const DECODE_OPTIONS: OptionKinds<DecodeOptions> = {
  ...{ address, subaddress, cascade, supply, vddVolts, vdd2Volts, maxVlcdVolts },
  start: oneOf(STARTS),
};

/** Takes the text or the bytes of a trace, or of a capture in any format that the command line reads. */
export function decode(
  chipId: string,
  content: string | Uint8Array | ArrayBuffer,
  options: DecodeOptions = {},
): Decoded {
  const chip = findChip(chipId);
  const ignored = checkOptions(options, DECODE_OPTIONS);
  const { conditions, warnings } = statedConditions(chip, options);
  const isTextOrView = typeof content === 'string' || ArrayBuffer.isView(content);
  const capture = parseCapture(isTextOrView ? content : new Uint8Array(content), chip);
  const { entries, state, findings, verdict } = replay(chip, capture, conditions);
  const transfers = entries.flatMap(({ record, decoded }) => {
    if (record.kind !== 'i2c' && record.kind !== 'spi') return [];
    const { write, read } = record;
    return {
      ...(record.kind === 'i2c' && { address: record.address }),
      write,
      read,
      meaning: decoded,
    };
  });
  return {
    transfers,
    fields: state.registers.knownFields(),
    ram: ramRows(chip, state),
    findings,
    verdict: { kind: verdict.kind, message: verdict.message },
    warnings: [...ignored, ...warnings, ...capture.warnings],
  };
}
