/** Why a glass stays blank: the findings that only a whole capture can show. */
import { formatAddress, hexByte } from '../../bus/hex.ts';
import type { BusEvent } from '../../bus/ops.ts';
import { CHIPS } from '../../chips/registry.ts';
import { concerns, interpret } from '../../interpreter/interpreter.ts';
import { reachFinding } from '../../interpreter/pump-rules.ts';
import type { Chip } from '../../model/chip.ts';
import { unwise, type Finding } from '../../model/finding.ts';
import { needsInitialize, recordingStart } from '../../model/resets.ts';
import { vdd2Of, type Conditions } from '../../model/setup.ts';
import { UNKNOWN, type ChipState } from '../../model/state.ts';
import { forcedLevel, shownCells } from '../../model/visible-cells.ts';
import { hasPump } from '../../model/vlcd.ts';
import type { TraceLine } from '../traces/reader.ts';

interface Ending {
  readonly chip: Chip;
  readonly conditions: Conditions & { readonly address: number };
  readonly records: readonly TraceLine[];
  readonly events: readonly BusEvent[];
  readonly state: ChipState;
  /** Every field that was ever written. */
  readonly written: ReadonlySet<string>;
  readonly wasLit: boolean;
}

type Verdict = (ending: Ending) => (Finding & { line?: number }) | undefined;

/** How much of a capture is tried on other chips. */
const TRIED_TRANSFERS = 200;

export const writesTo = (events: readonly BusEvent[], address: number): boolean =>
  events.some((it) => it.kind === 'i2c' && it.address === address && it.write.length > 0);

export function verdicts(ending: Ending): Finding[] {
  const { chip, conditions, events } = ending;
  if (!events.some((event) => concerns(chip, conditions, event))) return [silence(ending)];
  return [
    refused,
    dataRefused,
    otherFamily,
    neverLit,
    vlcdNeverSet,
    beyondAnyVdd,
    forcedElements,
    wrongBank,
  ].flatMap((it) => it(ending) ?? []);
}

function silence({ chip, conditions: { address }, events }: Ending): Finding {
  const doubled = chip.addresses.find((it) =>
    events.some((event) => event.kind === 'i2c' && event.address === it * 2),
  );
  const seen = [
    ...new Set(events.flatMap((it) => (it.kind === 'i2c' ? `0x${hexByte(it.address)}` : []))),
  ];
  const others =
    seen.length > 0
      ? ` The traffic goes to ${seen.slice(0, 8).join(', ')}${seen.length > 8 ? ', …' : '.'}`
      : '';
  return doubled === undefined
    ? unwise(
        'no-traffic',
        `No transfer goes to a ${chip.id} at ${formatAddress(address)}.${others}`,
      )
    : unwise(
        'address-8-bit',
        `Nothing goes to the chip, but some traffic goes to address 0x${hexByte(doubled * 2)}, which may be meant as the chip's 8-bit write address. As a 7-bit address it is 0x${hexByte(doubled)}.`,
      );
}

const refused: Verdict = ({ conditions: { address }, records }) => {
  const first = records.find(
    ({ record, isRefused }) => isRefused && record.kind === 'i2c' && record.address === address,
  );
  const message = `Address ${formatAddress(address)} is not acknowledged. Check the supply, the address pins and SDAOUT.`;
  return first && { ...unwise('address-refused', message), line: first.line };
};

/** A byte that runs over the end of RAM may be refused, so the last one of a transfer does not count. */
const dataRefused: Verdict = ({ conditions: { address }, records }) => {
  const first = records.find(
    ({ record, refusedAt = Infinity }) =>
      record.kind === 'i2c' && record.address === address && refusedAt < record.write.length - 1,
  );
  const message =
    'The chip takes its address, but refuses data. Check the subaddress pins, and the pull-up against SDAOUT.';
  return first && { ...unwise('data-refused', message), line: first.line };
};

const neverLit: Verdict = ({ chip, state, written, wasLit }) => {
  const { display, pump } = chip;
  const wasSetUp =
    state.initialized === true || written.has(display.enable) || !needsInitialize(chip);
  const isPrepared =
    state.ram.some((cell) => cell !== UNKNOWN) ||
    (pump && state.registers.known(pump.enable) === 1);
  if (wasLit || !wasSetUp || !isPrepared) return undefined;
  return unwise('display-never-on', 'The display is prepared, but never switched on.');
};

const vlcdNeverSet: Verdict = ({ chip: { pump }, conditions, state, written, wasLit }) => {
  if (!pump || !state.initialized) return undefined;
  if (state.registers.known(pump.enable) === 1 && !written.has(pump.voltage)) {
    return unwise(
      'vlcd-never-set',
      'The pump runs, but V_LCD is never set, so it stays at its lowest.',
    );
  }
  if (!wasLit || written.has(pump.enable) || conditions.supply === 'external') return undefined;
  return unwise(
    'pump-never-on',
    'The pump is never switched on. Without an external V_LCD the glass stays blank.',
  );
};

/**
 * The interpreter's pump rule needs VDD. If VDD is unknown, check the pump at the chip's highest
 * VDD.
 */
const beyondAnyVdd: Verdict = ({ chip, conditions, state: { registers } }) => {
  if (!hasPump(chip) || vdd2Of(conditions) !== undefined || registers.known(chip.pump.enable) !== 1)
    return undefined;
  const finding = reachFinding(
    chip,
    { vdd2Volts: (chip.vdd2Volts ?? chip.vddVolts).max },
    registers,
  );
  if (finding?.rule !== 'pump-factor') return undefined;
  return { ...finding, message: `Even at the highest VDD: ${finding.message}` };
};

const forcedElements: Verdict = ({ chip, state }) => {
  const level = forcedLevel(chip, state.registers);
  if (level === undefined) return undefined;
  const word = level ? 'on' : 'off';
  const message = `The capture ends with every element forced ${word} (${chip.display.force?.[word]}), so RAM is not shown.`;
  return unwise('elements-forced', message);
};

const wrongBank: Verdict = ({ chip, state }) => {
  if (forcedLevel(chip, state.registers) !== undefined) return undefined;
  const count = (cells: Iterable<number>): number => [...cells].filter((cell) => cell === 1).length;
  if (count(state.ram) === 0 || shownCells(chip, state).some((row) => count(row) > 0))
    return undefined;
  return unwise('ram-wrong-bank', 'All that is set in RAM lies in a bank that is not shown.');
};

/** The chips' opcodes collide, so another chip's start-up decodes as nonsense, not as errors. */
const otherFamily: Verdict = ({ chip, conditions: { address }, events }) => {
  const opening = events.filter((it) => concerns(chip, { address }, it)).slice(0, TRIED_TRANSFERS);
  const complaints = (candidate: Chip): number => {
    let state = recordingStart(candidate);
    let wasLit = false;
    const rules = new Set<string>();
    for (const event of opening) {
      const result = interpret(candidate, { address }, state, event);
      state = result.state;
      wasLit ||= state.registers.known(candidate.display.enable) === 1;
      for (const { rule } of result.findings) rules.add(rule);
    }
    return wasLit && !rules.has('undefined-opcode') ? rules.size : Infinity;
  };
  if (complaints(chip) < Infinity) return undefined;
  const [better] = CHIPS.filter((it) => it.addresses.includes(address) && complaints(it) <= 1).sort(
    (a, b) => complaints(a) - complaints(b),
  );
  return (
    better &&
    unwise(
      'other-family',
      `These bytes would light a ${better.id}, whose framing and commands differ from the ${chip.id}'s. Is the driver meant for another family?`,
    )
  );
};
