/** Round trips and bytes, counted by the emulated devices. Times come from their latency model. */
import { test } from 'vitest';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { openJohntalton } from '../peers/johntalton.ts';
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

const reportPeer = (name, before, after) =>
  report(
    `${name}, full frame`,
    `${after.usbRoundTrips - before.usbRoundTrips} round trips, ${after.busBytes - before.busBytes} bus bytes`,
  );

test.each(['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v', 'bridge-3v3'])(
  '%s',
  async (adapter) => {
    const it = await rig('PCA8539', { emulator: { adapter } });
    await it.startUp();
    await measure(`${adapter}, full frame`, it, () => it.bench.draw(PATTERNS['all-on']));
    if (adapter.startsWith('bridge')) {
      const hz = it.device.twi.sclFrequency;
      report(
        `${adapter}, the wire at its own ${Math.round(hz / 1000)} kHz`,
        `${((378 * 9000) / hz).toFixed(1)} ms`,
      );
    }
    if (adapter !== 'ft232h') return;
    await measure(`${adapter}, one pixel`, it, () => it.bench.draw((x, y) => x !== 7 || y !== 1));
    await measure(`${adapter}, V_LCD step`, it, () => it.setVlcd(8.02));
    await measure(`${adapter}, poll`, it, () => it.bench.read());
  },
);

test('pyftdi', async () => {
  const hardware = pca8539On('i2c', { pinCommandUs: 0.5 });
  const [before, after] = await runPyftdi(hardware, 'frame');
  reportPeer('pyftdi', before, after);
});

test('@johntalton/mcp2221', async () => {
  const { device } = pca8539On('i2c', { adapter: 'mcp2221' });
  const { chip, bus } = await openJohntalton(device);
  await chip.common.status({ i2cClock: 400 });
  const before = device.stats;
  // It writes at most 60 bytes at once, of which 5 set the pointer.
  for (const [index, words] of [128, 128, 104].entries()) {
    for (let at = 0; at < words; at += 55) {
      const data = Array(Math.min(55, words - at)).fill(0x1f);
      const bytes = Uint8Array.of(0x80, 0x11 + index, 0x80, 0x80 + at, 0x20, ...data);
      await bus.i2cWrite(0x3a, bytes.length, bytes);
    }
  }
  reportPeer('@johntalton/mcp2221', before, device.stats);
});
