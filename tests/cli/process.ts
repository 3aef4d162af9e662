/** The built command as a process of its own, and a virtual module on a serial port for it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { bin } from '../../package.json';
import { systemClock } from '../../src/lib/bus/clock.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { hardwareFor } from '../support/hardware.ts';
import { servePort } from '../support/pseudo-terminal.ts';

const BAUD_RATES = { i2cdriver: 1_000_000, 'bridge-3v3': 500_000, micropython: 115_200 };

/** Long enough for a busy machine. It ends a test that hangs, and does not measure speed. */
export const PATIENTLY = { timeout: 40_000 };

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** `ended` gives the status and the output. `says` waits for a text on stderr, and `prints` on stdout. */
export function start(line, { main = bin.cogbench, ...options } = {}) {
  const child = spawn(process.execPath, [main, ...line.split(' ')], options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  return {
    child,
    ended: once(child, 'close').then(([status]) => ({ status, ...output })),
    says: (text) => expect.poll(() => output.stderr, PATIENTLY).toContain(text),
    prints: (text) => expect.poll(() => output.stdout, PATIENTLY).toContain(text),
  };
}

export const cogbench = (line, options) => start(line, options).ended;

/** `flags` are what `cogbench run` needs to reach it. */
export async function moduleOnPort(
  chipId = 'PCA8539',
  { adapter = 'i2cdriver', emulator = {}, ...wiring } = {},
) {
  const chip = findChip(chipId);
  const setup = { ...defaultSetup(chip, wiring.bus), ...wiring };
  const { device, module } = hardwareFor(chip, setup, systemClock, {
    adapter,
    latencyMs: 1,
    ...emulator,
  });
  const { path, unplug } = await servePort(device, BAUD_RATES[adapter], onTestFinished);
  onTestFinished(() => {
    device.powerOff?.();
    expect(device.violation).toBeUndefined();
  });
  const port = `--adapter ${adapter} --device ${path}`;
  return {
    ...{ device, module, path, unplug, port },
    flags: `${port} --chip ${chipId} --max-vlcd ${Math.min(9, chip.vlcdVolts.max)}`,
    field: (symbol) => module.view().state.registers.get(symbol),
  };
}
