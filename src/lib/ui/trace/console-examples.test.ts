import { expect, test } from 'vitest';
import { rig } from '../../../../tests/support/rig.ts';
import { runScript } from '../../console/commands.ts';
import { readConsoleInput } from '../../console/input.ts';
import { CHIPS } from '../../chips/registry.ts';
import { consoleExamples } from './console-examples.ts';

const modules = CHIPS.flatMap(({ id, maxSpeedHz }) =>
  Object.keys(maxSpeedHz).map((bus) => [id, bus]),
);

test.each(modules)("help's examples leave a %s on %s running", async (id, bus) => {
  const { chip, setup, bench, startUp } = await rig(id, { bus });
  await startUp();
  for (const line of Object.values(consoleExamples(chip, setup)).filter(Boolean)) {
    const input = readConsoleInput(line, chip, setup);
    expect(input).toEqual({ kind: 'script', script: expect.any(Array) });
    await bench.use(runScript(input.script), { updatesSettings: true });
  }
  expect(bench.view).toMatchObject({ phase: 'running', findings: [] });
});
