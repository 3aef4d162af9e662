/** Round trips and bytes, counted by the emulated devices. Times come from their latency model. */
import { test } from 'vitest';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { pca8539On } from '../peers/module.ts';
import { runPyftdi } from '../peers/pyftdi.ts';
import { rig } from '../support/rig.ts';
import { report } from './report.ts';

/** Nine clocks a byte at 400 kHz. */
const BYTE_US = 22.5;

async function measure(name, { device, clock }, work) {
  const [before, startUs] = [device.stats, clock.nowUs()];
  await work();
  const [trips, bytes] = ['usbRoundTrips', 'busBytes'].map((it) => device.stats[it] - before[it]);
  const us = clock.nowUs() - startUs;
  report(
    name,
    `${trips} round trips, ${bytes} bus bytes, ${(us / 1000).toFixed(1)} ms modelled = ${(us / bytes / BYTE_US).toFixed(2)} × the wire`,
  );
}

test.each(['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v', 'bridge-3v3'])(
  '%s',
  async (adapter) => {
    const it = await rig('PCA8539', { emulator: { adapter } });
    await it.startUp();
    await measure(`${adapter}, full frame`, it, () => it.bench.draw(PATTERNS['all-on']));
    if (adapter !== 'ft232h') return;
    await measure(`${adapter}, one pixel`, it, () => it.bench.draw((x, y) => x !== 7 || y !== 1));
    await measure(`${adapter}, V_LCD step`, it, () => it.setVlcd(8.02));
    await measure(`${adapter}, poll`, it, () => it.bench.read());
  },
);

test('pyftdi', async () => {
  const hardware = pca8539On('i2c', { pinCommandUs: 0.5 });
  const [before, after] = await runPyftdi(hardware, 'frame');
  report(
    'pyftdi, full frame',
    `${after.usbRoundTrips - before.usbRoundTrips} round trips, ${after.busBytes - before.busBytes} bus bytes`,
  );
});
