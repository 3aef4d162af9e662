/** One answer to "why is my glass blank?", chosen from a capture's findings and the state that it leaves. */
import { hexByte } from '../../bus/hex.ts';
import { RAM_RS } from '../../model/framing.ts';
import type { RuleId } from '../../model/rule-ids.ts';
import { isHeld, UNKNOWN } from '../../model/state.ts';
import { moduleCells } from '../../model/visible-cells.ts';
import { transfersToChip } from './acknowledges.ts';
import { CAUSES, firstFinding, rulesOf, type Cause } from './causes.ts';
import { hardwareChecks } from './hardware-checks.ts';
import type { LineFinding } from './capture-summary.ts';
import type { ReplayedCapture } from './replayed-capture.ts';

export interface Verdict {
  /** The bytes should light the glass; leave it blank; light it wrongly or harm it; or it cannot be told. */
  readonly kind: 'lit' | 'blank' | 'wrong' | 'unsure';
  readonly message: string;
  /** The finding that is the cause, if one is, and where it first shows. */
  readonly rule?: RuleId;
  readonly line?: number | undefined;
  /** What to check in the hardware, where the bytes are sound. */
  readonly checks?: readonly string[];
}

/** `isIncomplete` is set if the reader had to leave out lines that may have been traffic. */
export function verdictOf(
  capture: ReplayedCapture,
  findings: readonly LineFinding[],
  isIncomplete: boolean,
): Verdict {
  const verdict = likeliest(capture, findings);
  const isNotReceived = verdict.rule !== undefined && CAUSES[verdict.rule] === 'not-received';
  if (!isIncomplete || verdict.kind !== 'blank' || isNotReceived) return verdict;
  const message = `${verdict.message} But part of the file could not be read, and may contain the missing commands.`;
  return { ...verdict, kind: 'unsure', message };
}

function likeliest(capture: ReplayedCapture, findings: readonly LineFinding[]): Verdict {
  const { chip, summary, isKnownWhole } = capture;
  const byRules = (kind: Verdict['kind'], rules: readonly RuleId[]): Verdict | undefined =>
    blaming(kind, firstFinding(findings, rules));
  const cause = (kind: Verdict['kind'], wanted: Cause): Verdict | undefined =>
    byRules(kind, rulesOf(wanted));

  // A picture that is cleared before the display goes off is part of a power-down.
  const shown =
    (summary.offLine === undefined ? undefined : summary.lastPicture) ?? summary.lastLit;
  const cells = shown ? moduleCells(chip, shown) : [];
  const showsSomething = cells.some((row) => row.includes(1)) && !summary.drawsWhileOff;
  const blankOrWrong = showsSomething && !neverStored(capture, findings) ? 'wrong' : 'blank';
  const beganLate = !summary.showsStartUp && !isKnownWhole;
  // A reset that the firmware recovers from is a fault, but does not leave the glass blank.
  const undriven = rulesOf('undriven').filter(
    (rule) => rule !== 'unexpected-reset' || summary.isOffAfterUnexpectedReset,
  );

  const explained =
    cause('unsure', 'misrecorded') ??
    cause('blank', 'not-received') ??
    cause('unsure', 'no-traffic') ??
    (isNeverAcknowledged(capture) ? cause('blank', 'address-refused') : undefined) ??
    cause(blankOrWrong, 'misunderstood') ??
    cause('wrong', 'harmful') ??
    cause(blankOrWrong, 'data-refused') ??
    missingStep(capture) ??
    nothingArrived(capture, findings) ??
    (beganLate ? (byRules('unsure', ['display-never-on']) ?? BEGAN_LATE) : undefined) ??
    withMisreadTransfer(capture, byRules('blank', undriven), findings) ??
    cause(blankOrWrong, 'misplaced') ??
    byRules('wrong', ['unexpected-reset']) ??
    cause('wrong', 'misdriven');
  if (explained) return explained;

  if (!summary.lastLit) {
    const { enable } = chip.display;
    if (summary.state.registers.known(enable) !== 0 && !isKnownWhole) return BEGAN_LATE;
    return {
      kind: 'blank',
      message: `The display is never switched on. Fill the RAM, and set ${enable} to 1.`,
    };
  }
  if (!showsSomething)
    return (
      missingRamData(capture, byRules('wrong', ['undefined-opcode', 'undefined-code'])) ??
      cause('unsure', 'undefined') ??
      nothingShown(capture, cells)
    );

  const afterwards =
    summary.offLine === undefined
      ? ''
      : `, until ${capture.place} ${summary.offLine} switches it off`;
  return (
    cause('unsure', 'undefined') ??
    cause('unsure', 'address-refused') ?? {
      kind: 'lit',
      message: `The bytes are correct, and should light the glass${afterwards}. If it stays blank, check the hardware: V_LCD, the clock, the pins and the glass.`,
      checks: hardwareChecks(capture, summary.lastPumped ?? summary.lastLit),
    }
  );
}

const blaming = (kind: Verdict['kind'], finding: LineFinding | undefined): Verdict | undefined =>
  finding && { kind, message: finding.message, rule: finding.rule, line: finding.line };

const BEGAN_LATE: Verdict = {
  kind: 'unsure',
  message:
    'The capture contains no start-up sequence. The recording may have begun too late. Record again from power-on.',
};

/** A step of the start-up was sent only in a transfer that failed, or that a held chip ignored. */
function missingStep({ lost, summary }: ReplayedCapture): Verdict | undefined {
  if (!lost.missing) return undefined;
  const { step, finding } = lost.missing;
  // Any part of a failed transfer may have arrived, and a chip without Initialize may still work.
  if (finding.rule === 'bus-error' || step === 'initialize') return blaming('unsure', finding);
  const endsLit = summary.lastLit !== undefined && summary.offLine === undefined;
  return blaming(step === 'picture' && endsLit ? 'wrong' : 'blank', finding);
}

/** If the chip takes none of the traffic, the start-up is not missing from the recording. */
function nothingArrived(
  { lost: { first }, summary }: ReplayedCapture,
  findings: readonly LineFinding[],
): Verdict | undefined {
  if (summary.hasUnderstood) return undefined;
  if (first?.rule === 'bus-error') return blaming('unsure', first);
  if (first && isHeld(summary.state)) return blaming('blank', first);
  return blaming('blank', firstFinding(findings, ['spi-subaddress']));
}

/** A module without SDAOUT never acknowledges, and its firmware sends the bytes all the same. */
function isNeverAcknowledged(capture: ReplayedCapture): boolean {
  const own = transfersToChip(capture);
  const ignoresAcks = capture.chip.isBareDie && own.some(({ record }) => record.write.length > 0);
  return !ignoresAcks && own.every(({ isRefused }) => isRefused);
}

/** Whether the very first RAM data was refused. The replayed RAM then holds what the chip never took. */
function neverStored(capture: ReplayedCapture, findings: readonly LineFinding[]): boolean {
  const first = findings.find(({ rule }) => rule === 'data-refused');
  return first !== undefined && (first.line ?? 0) <= (capture.summary.firstDataLine ?? 0);
}

function nothingShown(
  { summary, isKnownWhole }: ReplayedCapture,
  cells: readonly Uint8Array[],
): Verdict {
  if (summary.clearLine !== undefined) {
    const message =
      'A picture is shown, but this transfer sets all RAM to 0 again, and the display stays on with no segment lit. If this is intended, the bytes are correct.';
    return { kind: 'blank', message, line: summary.clearLine };
  }
  if (cells.some((row) => row.some((cell) => cell !== UNKNOWN))) {
    const message = summary.hasRamData
      ? 'The display is on, but all RAM that it shows is left at 0, so no segment is lit. Write a picture with some bits set.'
      : 'The display is on, but no RAM data is sent, so all RAM is 0 and no segment is lit. Write a picture.';
    return { kind: 'blank', message };
  }
  return {
    kind: isKnownWhole || summary.showsStartUp ? 'wrong' : 'unsure',
    message:
      'The display is on, but no RAM that it shows is written, so the glass shows old or random data. Write a picture.',
  };
}

/** A command that never took effect may lie in a transfer that the chip ignored or misread. */
function withMisreadTransfer(
  { place }: ReplayedCapture,
  verdict: Verdict | undefined,
  findings: readonly LineFinding[],
): Verdict | undefined {
  const lost = findings.find(
    ({ rule }) => rule === 'spi-subaddress' || rule === 'ram-pointer-unset',
  );
  if (verdict?.rule !== 'display-never-on' || !lost) return verdict;
  return {
    ...verdict,
    message: `${verdict.message} The cause may be in ${place} ${lost.line}. ${lost.message}`,
    line: lost.line,
  };
}

/** Undefined commands in a capture without any RAM data are most likely the picture. */
function missingRamData(
  { chip, summary }: ReplayedCapture,
  undefinedByte: Verdict | undefined,
): Verdict | undefined {
  if (!undefinedByte || summary.hasRamData) return undefined;
  const [control] = chip.framing.frame([{ rs: RAM_RS, bytes: [] }]);
  const advice =
    control === undefined
      ? 'Send it in the same transfer as the pointer, straight after it.'
      : `Put the control byte ${hexByte(control)} before it.`;
  const message = `${undefinedByte.message} No RAM data arrives, so the picture seems to be sent as commands. ${advice}`;
  return { ...undefinedByte, message };
}
