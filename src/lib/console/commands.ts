/** Jobs for the register form and the console. They pass the same interlock as everything else. */
import type { Job } from '../bench/bench.ts';
import { checkBeforeTyped } from '../bench/switch-on.ts';
import { sleep } from '../bus/clock.ts';
import type { ScriptItem } from './pirate.ts';
import { broadcastOps, encodeCommands } from '../codec/encode.ts';
import { foresee, interlock } from '../interpreter/interpreter.ts';
import type { Chip } from '../model/chip.ts';
import type { Command } from '../model/command.ts';
import type { Finding } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import type { Conditions } from '../model/setup.ts';
import { commonRegisters, type ChipState } from '../model/state.ts';
import { opsOf } from '../model/steps.ts';
import { writeChanges } from '../planning/retune.ts';

/**
 * Writes the changed fields. Another field in the same byte keeps its value. If that value is
 * unknown, display and pump are written as off, and any other field as in the settings.
 */
export const writeFields =
  (changes: Fields): Job<unknown> =>
  async (link, plan) => {
    const { display, pump } = plan.chip;
    const resting = { [display.enable]: 0, ...(pump && { [pump.enable]: 0 }) };
    const target = {
      ...plan.target,
      ...resting,
      ...commonRegisters(plan.state).knownFields(),
      ...changes,
    };
    const ops = writeChanges({ ...plan, target }, changes).flatMap(opsOf);
    await checkBeforeTyped(link, ops);
    return link.send(ops);
  };

/** Sends a command that has no fields, and waits for as long as the chip is busy with it. */
export const sendCommand =
  (command: Command): Job<void> =>
  async (link, { chip, setup, state }) => {
    await link.send(broadcastOps(chip, setup, encodeCommands(chip, [command], state.registers)));
    if (command.busyMs) await sleep(link.clock, command.busyMs);
  };

/**
 * The interlock checks the whole script before any of it is sent. The first failed transfer ends
 * it.
 */
export const runScript =
  (script: readonly ScriptItem[]): Job<void> =>
  async (link, { chip, state }, signal) => {
    const ops = script.flatMap((item) => (item.kind === 'wait' ? [] : item));
    interlock(chip, link.conditions, state, ops);
    await checkBeforeTyped(link, ops);
    for (const item of script) {
      signal.throwIfAborted();
      await (item.kind === 'wait' ? sleep(link.clock, item.ms, signal) : link.send([item]));
    }
  };

/** What a script would mean if it were sent now, a long time after the last transfer. */
export function previewScript(
  chip: Chip,
  conditions: Conditions,
  before: ChipState,
  script: readonly ScriptItem[],
): { decoded: string[]; findings: Finding[] } {
  const preview = { decoded: [] as string[], findings: [] as Finding[] };
  let state = before;
  let atUs = (before.now.atUs ?? 0) + 1e9;
  for (const item of script) {
    if (item.kind === 'wait') {
      atUs += item.ms * 1000;
      preview.decoded.push(`wait ${item.ms} ms`);
      continue;
    }
    const result = foresee(chip, conditions, state, item, atUs);
    state = result.state;
    preview.decoded.push(
      ...result.decoded,
      ...(item.readLength ? [`read ${item.readLength}`] : []),
    );
    preview.findings.push(...result.findings);
  }
  return preview;
}
