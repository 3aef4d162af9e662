/** Our `ioctl` calls, made by the built command through koffi, and read by C with the kernel's headers. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cogbench, scratchFolder } from '../cli/process.ts';

const SPI = '[1000000 Hz, 8 bits, cs_change 0]';

test.each([
  ['i2c-1', ['address 3A', '[3A] 00 04[3A] read 1', '[3A] 00 05[3A] read 10']],
  ['spidev0.0', ['mode 0', `${SPI} 20 00 04`, `${SPI} A0 00${SPI} read 1`]],
])('a status step on %s', async (name, calls) => {
  const folder = scratchFolder();
  const [spy, device] = ['spy.so', name].map((file) => join(folder, file));
  execFileSync('gcc', [
    '-shared',
    '-fPIC',
    '-Wall',
    '-Werror',
    '-o',
    spy,
    'tests/peers/ioctl-spy.c',
  ]);
  writeFileSync(device, '');
  const { stdout } = await cogbench(`run status --chip PCA8539 --max-vlcd 9 --device ${device}`, {
    env: { ...process.env, LD_PRELOAD: spy },
  });
  expect(readFileSync(device, 'utf8').split('\n').slice(0, calls.length)).toEqual(calls);
  expect(stdout).toContain(`"read":"${Array(10).fill('A5').join(' ')}"`);
});
