/** The steps that read a chip to see whether the others have worked. */
import type { BusOp } from '../bus/ops.ts';
import { ramReadOps, readoutOps } from '../codec/readings.ts';
import { positionsOf, type CascadePosition } from '../model/cascade.ts';
import { canRead, canReadRam } from '../model/chip-limits.ts';
import type { Plan } from '../model/chip.ts';
import { pick, type Fields } from '../model/registers.ts';
import type { Step } from '../model/steps.ts';
import { isInDirectMode, runningRegisters } from './common-steps.ts';

/**
 * The pump's start into the largest recommended capacitor, 1 µF: ten times the 60 ms stated for 100
 * nF.
 */
const SLOWEST_RAMP_MS = 600;
const PUMP_DEADLINE_MS = 2000;

/**
 * A step for each chip. In a cascade, only the master's pump is known to report that it is ready.
 */
export function checkStatus(plan: Plan, title: string, why: string, expect: Fields): Step[] {
  const { chip, setup } = plan;
  if (!canRead(chip, setup)) return [];
  return positionsOf(chip, setup).map((position, index) => ({
    kind: 'check',
    title: setup.cascade > 1 ? `${title}: chip ${index + 1}` : title,
    why,
    expect: pick(expect, (symbol) => index === 0 || symbol !== chip.readout?.pumpReady),
    ops: statusOps(plan, position),
  }));
}

export function awaitPump(plan: Plan): Step {
  const { chip, setup } = plan;
  const title = 'Wait for V_LCD';
  if (isInDirectMode(plan)) {
    const why =
      'No data sheet says what the pump-ready flag does in direct mode, so the wait is long enough for a 1 µF capacitor.';
    return { kind: 'send', title, why, ops: [], waitMs: SLOWEST_RAMP_MS };
  }
  if (!chip.readout?.pumpReady || !canRead(chip, setup)) {
    const why =
      'The pump-ready flag cannot be read here, so the wait is long enough for a 1 µF capacitor.';
    return { kind: 'send', title, why, ops: [], waitMs: SLOWEST_RAMP_MS };
  }
  return {
    kind: 'check',
    title,
    why: `${chip.readout.pumpReady} shows when the pump has charged the V_LCD capacitor.`,
    ops: statusOps(plan),
    expect: { [chip.readout.pumpReady]: 1 },
    deadlineMs: PUMP_DEADLINE_MS,
    advice:
      'Check that VDD2 is what you entered, that VLCDOUT, VLCDIN and VLCDSENSE are joined, and that nothing loads V_LCD.',
  };
}

const statusOps = (plan: Plan, position?: CascadePosition): BusOp[] =>
  readoutOps(plan.chip, plan.setup, runningRegisters(plan), 'status', position);

/** A step for each burst of a frame, where RAM can be read. */
export function verifyRam(plan: Plan): Step[] {
  const { chip, setup } = plan;
  if (!canReadRam(chip, setup)) return [];
  const registers = runningRegisters(plan);
  return chip.ram.bursts(registers).map((burst) => ({
    kind: 'verify',
    title: 'Read the RAM back',
    why: 'The RAM must match what was written.',
    ops: ramReadOps(chip, setup, registers, burst),
  }));
}
