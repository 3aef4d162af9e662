/** What a MicroPython board has to do beyond the conformance suite. The interpreter is the real one. */
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readPinChoice } from '../../src/lib/adapters/micropython/pins.ts';
import { findAdapter, withPinChoice } from '../../src/lib/adapters/registry.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { CHIPS, findChip } from '../../src/lib/chips/registry.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { hardwareFor } from '../support/hardware.ts';
import { faultOf, i2c, RESET_STATUS } from '../support/ops.ts';
import { rig } from '../support/rig.ts';

const PICO = { adapter: 'micropython' };
const ESP32 = { adapter: 'micropython', board: 'esp32', pins: 'esp32' };
const open = (emulator = PICO, setup = {}, id = 'PCA8539') => rig(id, { ...setup, emulator });
const status = async ({ adapter }) => hex((await adapter.run([i2c('00 01'), i2c('00 05', 10)]))[1]);

describe('opening', () => {
  /** The message of the refusal, after which the port is closed and no pin has been driven. */
  async function refusal(pins, options) {
    const chip = findChip('PCA8539');
    const setup = { ...defaultSetup(chip), speedHz: 100_000 };
    const clock = new VirtualClock();
    const { device } = hardwareFor(chip, setup, clock, { ...PICO, ...options });
    onTestFinished(() => device.powerOff());
    const kind = withPinChoice(findAdapter('micropython'), readPinChoice(pins));
    const { kind: fault, reason } = await faultOf(kind.open(device, setup, clock));
    expect([fault, device.opened]).toEqual(['unavailable', false]);
    expect(device.typed).not.toContain('agent=');
    return reason;
  }

  test.each([
    ['pico', { firmware: 'none' }, /MicroPython does not answer.*hold BOOTSEL/],
    [
      'pico',
      { firmware: 'circuitpython', version: [9, 2, 1] },
      /runs CircuitPython.*Save the files/,
    ],
    ['pico', { version: [1, 13, 0] }, /runs MicroPython 1.13, and cogbench needs 1.14/],
    [
      'pico',
      { board: 'esp32' },
      /identifies itself as "Generic ESP32 module with ESP32". Choose "ESP32"/,
    ],
    ['esp32-s3', {}, /those of the ESP32-S3.*Choose "Pico, Pico 2"/],
    ['pico,rst=40', {}, /^This board has no GP40. Choose another pin for RST.$/],
    ['sda=X10,scl=X9', {}, /^This board has no X10. Choose another pin for SDA.$/],
    ['pico,sda=5', {}, /^SDA and SCL are both on GP5.$/],
    ['pico,pd=print(1)', {}, /^PD takes a GPIO number/],
  ])('pins %s on %j are refused with what to do', async (pins, options, reason) => {
    expect(await refusal(pins, options)).toMatch(reason);
  });

  test('the pins that were chosen are the ones that are driven', async () => {
    const wiring = { sda: 0, scl: 1, reset: 2, powerDown: 3 };
    const emulator = { ...PICO, wiring, pins: 'sda=0,scl=GP1,rst=2,pd=3' };
    const { module, startUp, powerDown } = await open(emulator, { controlPins: true });
    expect([await startUp(), module.view().driven]).toEqual([{ kind: 'done' }, true]);
    expect([await powerDown(), module.view().state.asleep]).toEqual([{ kind: 'done' }, true]);
  });

  test('pins that lead nowhere read as low', async () => {
    const { adapter } = await open({ ...PICO, pins: 'sda=0,scl=1' });
    expect(await adapter.sense()).toEqual({ scl: false, sda: false });
  });

  test('no file is stored, and closing leaves the normal prompt and a lit module', async () => {
    const { bench, device, module, startUp, wait } = await open();
    const { interpreter } = device;
    await startUp();
    await bench.close();
    await wait(10_000);
    expect([module.view().driven, interpreter.storedFiles]).toEqual([true, []]);
    for (const byte of Buffer.from('6*7\r')) interpreter.type(byte);
    expect(interpreter.takeOutput()).toBe('6*7\r\n42\r\n>>> ');
  });
});

describe.each([PICO, ESP32])('%o', (emulator) => {
  test.each(['i2c', 'spi'])('a frame on %s is one round trip', async (bus) => {
    const { bench, device, startUp } = await open(emulator, { bus });
    await startUp();
    const before = device.stats;
    await bench.draw(() => true);
    expect(device.stats.busBytes - before.busBytes).toBeGreaterThan(360);
    expect(device.stats.usbRoundTrips - before.usbRoundTrips).toBe(1);
  });

  test('a reset is reported, and the display is switched off', async () => {
    const { bench, device, module, startUp, setVlcd, wait } = await open(emulator);
    await startUp();
    device.reset();
    await wait(6000);
    expect(await faultOf(setVlcd(8.2))).toEqual({ kind: 'restarted' });
    expect([module.view().driven, bench.view.phase]).toEqual([false, 'off']);
    expect(await startUp()).toEqual({ kind: 'done' });
  });
});

test('a reset into a main.py, which at first looks like silence, is reported too', async () => {
  const it = await open({ ...ESP32, hasMain: true });
  it.device.reset();
  await it.wait(2000);
  expect((await faultOf(status(it))).kind).toBe('timeout');
  expect(await faultOf(status(it))).toEqual({ kind: 'restarted' });
  expect(await status(it)).toBe(RESET_STATUS);
});

test('a request that loses or changes any one byte never sends other bytes to the chip', async () => {
  const it = await open();
  const write = i2c('00 01 01 01');
  const from = it.device.typed.length;
  await it.adapter.run([write]);
  const { length } = it.device.typed.slice(from);
  const received = vi.spyOn(it.module, 'receive');
  for (let at = 0; at < length; at++) {
    for (const damage of [
      (bytes) => bytes.toSpliced(at, 1),
      (bytes) => bytes.with(at, bytes[at] ^ 1),
    ]) {
      received.mockClear();
      it.device.tamper = vi.fn((bytes) => bytes).mockImplementationOnce(damage);
      const hasRun = await it.adapter.run([write]).then(
        () => true,
        () => false,
      );
      expect(hex(received.mock.calls.flat())).toBe(hasRun ? '00 01 01 01' : '');
      await it.adapter.ping();
    }
  }
});

test('a board that has reset into a main.py that keeps printing does not hold a call up', async () => {
  const it = await open({ ...PICO, hasMain: true });
  it.device.reset();
  for (let ms = 0; ms < 20_000; ms += 100) it.clock.after(ms, () => it.device.say('21.5 C\r\n'));
  const startUs = it.clock.nowUs();
  expect((await faultOf(status(it))).kind).toBe('timeout');
  expect(it.clock.nowUs() - startUs).toBeLessThan(2e6);
  expect(await faultOf(status(it))).toEqual({ kind: 'restarted' });
});

test('a batch stops at its first NACK', async () => {
  const { adapter, device } = await open();
  await faultOf(adapter.run([i2c('00 01', 0, 0x3b), i2c('00 01')]));
  expect(device.stats.busBytes).toBe(1);
});

test('a long batch goes in several requests, and a transfer too long for the RAM in none', async () => {
  const { adapter, device } = await open();
  await adapter.run([i2c('00 01')]);
  const reads = await adapter.run(Array(300).fill(i2c('00 05', 10)));
  expect(reads.map(hex)).toEqual(Array(300).fill(RESET_STATUS));
  const before = device.stats;
  await expect(adapter.run([i2c('00 01'), i2c('', 70_000)])).rejects.toThrow('at most 8192 bytes');
  expect(device.stats).toEqual(before);
});

describe('the dead-man switch', () => {
  /** As when a tab crashes: nothing more reaches the board. */
  const crash = ({ device }) => (device.tamper = () => []);
  const comeBack = ({ device }) => (device.tamper = (bytes) => bytes);

  test.each(
    CHIPS.slice(0, 5).flatMap((chip) => Object.keys(chip.maxSpeedHz).map((bus) => [chip.id, bus])),
  )('powers a %s on %s down after 3 s of silence', async (id, bus) => {
    const it = await open(PICO, { bus, controlPins: findChip(id).pins.length > 0 }, id);
    await it.startUp();
    await it.adapter.ping();
    crash(it);
    await it.wait(2700);
    expect(it.module.view().driven).toBe(true);
    await it.wait(1300);
    expect([it.module.view().driven, ...it.module.hazards]).toEqual([false]);
  });

  test.each([PICO, ESP32])('tells a computer that comes back: %o', async (emulator) => {
    const it = await open(emulator);
    await it.startUp();
    crash(it);
    await it.wait(4000);
    comeBack(it);
    await it.wait(4000);
    expect(await faultOf(it.setVlcd(8.2))).toEqual({ kind: 'tripped', succeeded: true });
    expect([it.bench.view.phase, await it.startUp()]).toEqual(['off', { kind: 'done' }]);
  });

  test('says so if the power-down did not get through', async () => {
    const it = await open();
    await it.startUp();
    crash(it);
    it.device.faults.stuckLow = 'SDA';
    await it.wait(4000);
    comeBack(it);
    expect(await faultOf(it.adapter.ping())).toEqual({ kind: 'tripped', succeeded: false });
  });

  test('is not tripped by a computer that is idle, or that loses one reply', async () => {
    const { device, module, startUp, wait } = await open();
    await startUp();
    await wait(10_000);
    device.delayReply(Infinity);
    await wait(10_000);
    expect(module.view().driven).toBe(true);
  });

  test('is still once the module is powered down', async () => {
    const { device, startUp, powerDown, wait } = await open();
    await startUp();
    await powerDown();
    const before = device.stats;
    await wait(10_000);
    expect(device.stats).toEqual(before);
  });

  test('is done without on a board that has no timer', async () => {
    const { startUp } = await open({ ...PICO, hasTimer: false });
    expect(await startUp()).toEqual({ kind: 'done' });
  });
});
