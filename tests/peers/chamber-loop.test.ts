/** Python runs the manual's climate-chamber loop, as it is printed, against an emulated adapter. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { bin } from '../../package.json';
import { moduleOnPort, scratchFolder } from '../cli/process.ts';

const [, LOOP] = /```python\n(.*?)```/s.exec(readFileSync('docs/command-line.md', 'utf8'));
/** The test is the chamber: it hears the setpoint, and says when that has been reached. */
const CHAMBER = `def go_to(celsius):
    print("chamber", celsius, flush=True)
    if input() != "reached": raise RuntimeError("The chamber has failed.")
`;

async function runLoop(answer) {
  const bench = await moduleOnPort();
  const folder = scratchFolder();
  const command = `#!/bin/sh\nexec "${process.execPath}" "${resolve(bin.cogbench)}" "$@"\n`;
  writeFileSync(join(folder, 'cogbench'), command, { mode: 0o755 });
  writeFileSync(join(folder, 'chamber.py'), CHAMBER);
  writeFileSync(join(folder, 'loop.py'), LOOP);
  const python = spawn('python3', [join(folder, 'loop.py'), ...bench.flags.split(' ')], {
    env: { ...process.env, PATH: folder + delimiter + process.env.PATH },
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const ended = once(python, 'close');
  const rows = [];
  for await (const line of createInterface({ input: python.stdout })) {
    const [first, second] = line.split(' ');
    if (first !== 'chamber') rows.push([Number(first), Number(second)]);
    else {
      expect(bench.module.view().driven).toBe(true);
      bench.module.setTemperature(Number(second));
      python.stdin.write(`${answer}\n`);
    }
  }
  const [status] = await ended;
  return { status, rows, switches: [bench.field('D'), bench.field('CPE')] };
}

test('it reads each temperature, and powers down', async () => {
  expect(await runLoop('reached')).toEqual({
    status: 0,
    rows: [-40, 25, 85].map((celsius) => [celsius, expect.closeTo(celsius, 0)]),
    switches: [0, 0],
  });
});

test('it powers down when the script fails', async () => {
  expect(await runLoop('broken')).toEqual({ status: 1, rows: [], switches: [0, 0] });
});
