/** The findings that only a whole capture can show. */
import { PIN_NAMES } from '../../bus/ops.ts';
import { concerns } from '../../interpreter/interpreter.ts';
import { reachFinding } from '../../interpreter/pump-rules.ts';
import { unwise } from '../../model/finding.ts';
import { needsInitialize } from '../../model/resets.ts';
import { vdd2Of } from '../../model/setup.ts';
import { forcedLevel, shownCells } from '../../model/visible-cells.ts';
import { hasPump } from '../../model/vlcd.ts';
import { addressRefused } from './acknowledges.ts';
import { continuationBit } from './continuation-bit.ts';
import { addressRepeated, noTraffic, otherFamily } from './other-chips.ts';
import type { LineFinding } from './capture-summary.ts';
import type { ReplayedCapture, CaptureRule } from './replayed-capture.ts';

/** Without the start of the traffic, nothing can be said of what was never sent. */
export function wholeCaptureFindings(capture: ReplayedCapture, hasStart: boolean): LineFinding[] {
  const { chip, conditions, transfers, lost } = capture;
  if (!transfers.some(({ record }) => concerns(chip, conditions, record)))
    return lost.first ? [] : [noTraffic(capture)];
  const rules = hasStart
    ? [
        addressRefused,
        addressRepeated,
        otherFamily,
        continuationBit,
        neverLit,
        switchedOff,
        vlcdNeverSet,
        beyondAnyVdd,
        forcedElements,
        wrongBank,
      ]
    : [addressRefused, switchedOff, forcedElements];
  return rules.flatMap((rule) => rule(capture) ?? []);
}

const neverLit: CaptureRule = ({ chip, summary, place, isKnownWhole }) => {
  const { display, pump } = chip;
  const { state, showsStartUp } = summary;
  const isPrepared = summary.hasRamData || (pump && state.registers.known(pump.enable) === 1);
  if (summary.lastLit || !isPrepared || (needsInitialize(chip) && !showsStartUp)) return undefined;
  if (display.sleep && state.registers.known(display.enable) === 1) {
    return unwise(
      'display-never-on',
      `The display is switched on, but the chip is in power-down. Set ${display.sleep} to 0.`,
    );
  }
  const isResetLast = state.initialized === false && summary.resetLine !== undefined;
  const command =
    isResetLast && summary.written.has(display.enable)
      ? `A reset clears ${display.enable}, so set it to 1 after ${place} ${summary.resetLine}.`
      : `Set ${display.enable} to 1.`;
  return unwise(
    'display-never-on',
    showsStartUp || isKnownWhole
      ? `The display is prepared, but never switched on. ${command}`
      : `Nothing here switches the display on, but the capture may have begun after start-up. Record from power-on. If this is all that is sent, set ${display.enable} to 1.`,
  );
};

const switchedOff: CaptureRule = ({
  chip,
  summary: { offLine, resetLine, pinResetLine, drawsWhileOff, state },
}) => {
  const { enable } = chip.display;
  if (offLine !== undefined && offLine === resetLine) {
    const message = `The chip is reset here while its display is on, and ${enable} is never set again. Reset it only before the start-up.`;
    return { ...unwise('display-switched-off', message), line: offLine };
  }
  if (offLine === undefined || !drawsWhileOff || state.registers.known(enable) !== 0)
    return undefined;
  const message =
    offLine === pinResetLine
      ? `${chip.pins.map((pin) => PIN_NAMES[pin]).join(' or ')} resets the chip here, and the display never goes on again, although RAM data follows. Run the start-up again after a reset.`
      : `The display is switched off here (${enable}=0) and never on again, although RAM data follows.`;
  return { ...unwise('display-switched-off', message), line: offLine };
};

const vlcdNeverSet: CaptureRule = ({ chip: { pump }, conditions, summary }) => {
  const { state, written, lastLit, lastPumped, offLine } = summary;

  if (!pump || !state.initialized) return undefined;
  if (state.registers.known(pump.enable) === 1 && !written.has(pump.voltage)) {
    return unwise(
      'vlcd-never-set',
      `The pump runs, but V_LCD is never set, so it stays at its minimum. Write ${pump.voltage} before the pump starts.`,
    );
  }
  if (!lastLit || lastLit.registers.known(pump.enable) !== 0 || conditions.supply === 'external')
    return undefined;
  // A power-down may stop the pump before the display.
  if (lastPumped && offLine !== undefined) return undefined;
  return unwise(
    'pump-never-on',
    `The pump is off while the display is on. Without an external V_LCD the glass stays blank: set ${pump.enable} to 1.`,
  );
};

/** The pump's own rule needs VDD. Where that is not known, this one tries the highest. */
const beyondAnyVdd: CaptureRule = ({ chip, conditions, summary }) => {
  const { registers } = summary.state;
  if (!hasPump(chip) || vdd2Of(conditions) !== undefined || registers.known(chip.pump.enable) !== 1)
    return undefined;
  const vdd2Volts = (chip.vdd2Volts ?? chip.vddVolts).max;
  const finding = reachFinding(chip, { vdd2Volts }, registers);
  if (finding?.rule !== 'pump-factor') return undefined;
  return { ...finding, message: `Even at the highest VDD: ${finding.message}` };
};

const forcedElements: CaptureRule = ({ chip, summary }) => {
  const level = forcedLevel(chip, summary.state.registers);
  if (level === undefined) return undefined;
  const word = level ? 'on' : 'off';
  const message = `The capture ends with every element forced ${word}, so RAM is not shown. Set ${chip.display.force?.[word]} to 0.`;
  return unwise('elements-forced', message);
};

const wrongBank: CaptureRule = ({ chip, summary: { state } }) => {
  if (forcedLevel(chip, state.registers) !== undefined) return undefined;
  if (!state.ram.includes(1) || shownCells(chip, state).some((row) => row.includes(1)))
    return undefined;
  return unwise(
    'ram-wrong-bank',
    'All bits that are set in RAM are in a bank or on backplanes that are not shown. Check the bank selection and the multiplex mode.',
  );
};
