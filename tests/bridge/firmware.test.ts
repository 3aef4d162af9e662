/** The compiled firmware, through the real driver. avr8js passes traffic at any rate, so rates are asserted. */
import { AVRTimer, PinState, timer1Config } from 'avr8js';
import { describe, expect, test, vi } from 'vitest';
import { crc16, encodeFrame, FrameReader } from '../../src/lib/adapters/bridge/frames.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { CHIPS } from '../../src/lib/chips/registry.ts';
import { faultOf, i2c, RESET_STATUS } from '../support/ops.ts';
import { rig } from '../support/rig.ts';
import { bytes } from '../support/traffic.ts';

const { Low, High, Input, InputPullUp } = PinState;
const CLOCKED = { clock: 'external', clockFromAdapter: true };
const open = (setup = {}, id = 'PCA8539', adapter = 'bridge-5v') =>
  rig(id, { ...setup, emulator: { adapter } });

test('the CRC is CRC-16/CCITT-FALSE, and a frame escapes its two special bytes', () => {
  expect(crc16(Buffer.from('123456789'))).toBe(0x29b1);
  expect(hex(encodeFrame([0xc0, 0xdb])).slice(0, 14)).toBe('C0 DB DC DB DD');
});

describe.each([
  { adapter: 'bridge-5v', i2cHz: [100_000, 347_826], twbr: 15, volts: 5, clockHz: 228_571.428 },
  { adapter: 'bridge-3v3', i2cHz: [100_000, 307_692], twbr: 5, volts: 3.3, clockHz: 235_294.117 },
])('$adapter', ({ adapter: id, i2cHz, twbr, volts, clockHz }) => {
  const board = (setup) => open(setup, 'PCA8539', id);

  test('talks at 500000 baud, 8N1', async () => {
    const { usart } = (await board()).device;
    expect([usart.baudRate, usart.bitsPerChar, usart.parityEnabled, usart.stopBits]).toEqual([
      500_000,
      8,
      false,
      1,
    ]);
  });

  test('TWBR is right with older firmware, and with an older host', async () => {
    const { adapter, device, kind, setup, clock, wait } = await board();
    await adapter.close();
    const requests = [];
    const reader = new FrameReader((body) => requests.push(body));
    device.tamper.toBoard = (line) => (reader.take(line), line);
    await kind.open(device, setup, clock);
    // Older firmware takes the rate that it is asked for, up to 384 kHz.
    const [, , , , low, high] = requests.find(([, command]) => command === 0x02);
    expect(low + 256 * high).toBe(Math.ceil(i2cHz[1] / 1000));

    device.cpu.data[0xb8] = 0;
    device.receive(encodeFrame([...bytes('70 02 01 00 90 01')]));
    await wait(10);
    expect(device.cpu.data[0xb8]).toBe(twbr);
  });

  test.each([100_000, 400_000])(
    'keeps SCL within %i Hz, low for 1.3 µs, and never raises a line',
    async (speedHz) => {
      const { twi, ports, hz } = (await board({ speedHz })).device;
      expect(Math.floor(twi.sclFrequency)).toBe(i2cHz[Number(speedHz === 400_000)]);
      // The ATmega328P's data sheet: SCL is low for two cycles less than half a bit.
      expect(0.5e6 / twi.sclFrequency - 2e6 / hz).toBeGreaterThanOrEqual(1.3);
      expect([4, 5].map((pin) => ports.C.pinState(pin))).toEqual([Input, Input]);
      expect([0, 1, 2, 3, 5].map((pin) => ports.B.pinState(pin))).toEqual([
        High,
        Input,
        Input,
        Input,
        Input,
      ]);
      expect(ports.D.pinState(7)).toBe(Low);
    },
  );

  test.each([125_000, 500_000, 1_000_000, 2_000_000])(
    'runs SPI at %i Hz, with its pins the right way',
    async (speedHz) => {
      const { spi, ports } = (await board({ bus: 'spi', speedHz })).device;
      expect(spi.spiFrequency).toBe(speedHz);
      expect([2, 3, 4, 5].map((pin) => ports.B.pinState(pin))).toEqual([
        High,
        Low,
        InputPullUp,
        Low,
      ]);
    },
  );

  test('reports the clock that it really makes', async () => {
    const { adapter, device } = await board();
    expect(await adapter.setClock(230_000)).toBe(clockHz);
    expect(device.clockHz).toBeCloseTo(clockHz, 2);
    for (const hz of [797, 1536, 9600, 64_000])
      expect(await adapter.setClock(hz)).toBeCloseTo(device.clockHz, 2);
    expect([await adapter.setClock(0), device.clockHz, device.ports.B.pinState(1)]).toEqual([
      0,
      0,
      Low,
    ]);
  });

  test('measures A0', async () => {
    const { adapter, device } = await board();
    device.adc.channelValues[0] = 0.4 * volts;
    expect(await adapter.readAdcVolts()).toBeCloseTo(0.4 * volts, 2);
  });
});

test("D9 toggles at the clock's rate in avr8js's own timer", async () => {
  const { adapter, device, wait } = await open({}, 'PCA8539', 'bridge-3v3');
  new AVRTimer(device.cpu, timer1Config);
  await adapter.setClock(10_000);
  let [edges, last] = [0, 0];
  device.ports.B.addListener(
    (value) => ([edges, last] = [edges + Number(((value ^ last) & 2) !== 0), value]),
  );
  const fromUs = device.nowUs;
  await wait(10);
  expect(Math.abs(edges - (device.nowUs - fromUs) / 50)).toBeLessThanOrEqual(1);
});

describe('the protocol', () => {
  test('the wrong board is refused, since its logic level differs', async () => {
    const opening = rig('PCA8539', { emulator: { adapter: 'bridge-3v3', megahertz: 16 } });
    await expect(opening).rejects.toThrow('runs at 16 MHz');
  });

  test('a board that ignores its first commands while it boots is waited for', async () => {
    const { adapter } = await rig('PCA8539', {
      emulator: { adapter: 'bridge-5v', bootloader: { patienceMs: 3000, isDeaf: true } },
    });
    await expect(adapter.run([i2c('00 01')])).resolves.toHaveLength(1);
  });

  test('a whole frame of the PCA8539 is one request', async () => {
    const { bench, device, startUp } = await open();
    await startUp();
    const before = device.stats.usbRoundTrips;
    await bench.draw(() => true);
    expect(device.stats.usbRoundTrips - before).toBe(1);
  });

  test.each([
    ['a lost reply', 'toHost', () => []],
    ['a damaged reply', 'toHost', (frame) => frame.with(3, frame[3] ^ 1)],
    ['a damaged request', 'toBoard', (frame) => frame.with(5, frame[5] ^ 0x80)],
    ['a request cut short', 'toBoard', (frame) => frame.slice(0, 6)],
    ['noise before a request', 'toBoard', (frame) => [...Array(900).fill(0x55), 0xdb, ...frame]],
    ['a doubled request', 'toBoard', (frame) => [...frame, ...frame]],
  ])('after %s the request has run exactly once', async (_, way, damage) => {
    const { adapter, device } = await open();
    device.tamper[way] = vi.fn((frame) => frame).mockImplementationOnce(damage);
    const reads = await adapter.run([i2c('00 01'), i2c('00 05', 10)]);
    expect([hex(reads[1]), device.stats.busBytes]).toEqual([RESET_STATUS, 3 + 14]);
  });

  test.each([
    '03 01 74 03 05 00',
    '03 0B',
    '03 02',
    '03 06 FF 06 FF',
    '07 01 00 00 00',
    '08 B8 0B 06 01',
    '0B',
    '0B 80 0B',
    '7E',
  ])('the malformed request %s is refused, and nothing of it runs', async (body) => {
    const { device, wait } = await open();
    const replies = [];
    const reader = new FrameReader((reply) => replies.push(hex(reply)));
    device.tamper.toHost = (frame) => (reader.take(frame), []);
    device.receive(encodeFrame([0x99, ...bytes(body)]));
    await wait(20);
    expect([replies, device.stats.busBytes]).toEqual([[`99 ${body.slice(0, 2)} 06`], 0]);
  });

  test('a target that stretches the clock for ever times out', async () => {
    const { adapter, device } = await open();
    device.hangs = true;
    expect(await faultOf(adapter.run([i2c('00 01')]))).toMatchObject({ kind: 'protocol' });
    device.hangs = false;
    await expect(adapter.run([i2c('00 01')])).resolves.toHaveLength(1);
  });

  test('recovery clocks until SDA is free, and no further', async () => {
    const { adapter, device } = await open();
    let clocks = 0;
    device.faults.stuckLow = 'SDA';
    const writeDirections = device.cpu.writeHooks[0x27];
    device.cpu.writeHooks[0x27] = (value, ...rest) => {
      if (value === 0x20 && device.faults.stuckLow && ++clocks === 3)
        device.faults.stuckLow = undefined;
      device.senseLines();
      return writeDirections(value, ...rest);
    };
    await adapter.recover();
    expect([clocks, await adapter.sense()]).toEqual([3, { scl: true, sda: true }]);
  });
});

describe('the clock and the dead-man switch', () => {
  /** As when a tab crashes: nothing more reaches the board. */
  const crash = ({ device }) => (device.tamper.toBoard = () => []);

  test('the wizard starts the clock before the display, and stops it after', async () => {
    const { device, module, records, startUp, powerDown } = await open(CLOCKED);
    expect([await startUp(), device.clockHz, module.view().driven]).toEqual([
      { kind: 'done' },
      64_000,
      true,
    ]);
    expect(records).toContainEqual(
      expect.objectContaining({ text: "The adapter's clock runs at 64000.0 Hz" }),
    );
    expect([await powerDown(), device.clockHz, [...module.hazards]]).toEqual([
      { kind: 'done' },
      0,
      [],
    ]);
  });

  test.each(
    CHIPS.slice(0, 5).flatMap((chip) => Object.keys(chip.maxSpeedHz).map((bus) => [chip.id, bus])),
  )('a silent host leaves no DC on a %s on %s', async (id, bus) => {
    const it = await open({ ...CLOCKED, bus }, id);
    await it.startUp();
    crash(it);
    await it.wait(2500);
    expect(it.module.view().driven).toBe(true);
    await it.wait(1000);
    const switches = [it.chip.display.enable, ...(it.chip.pump ? ['CPE'] : [])];
    expect([...switches.map(it.field), it.device.clockHz, ...it.module.hazards]).toEqual([
      ...switches.map(() => 0),
      0,
    ]);
  });

  test('a hidden tab, whose timers do not run at all, does not trip it', async () => {
    const { module, startUp, wait } = await open(CLOCKED);
    await startUp();
    await wait(20_000);
    expect(module.view().driven).toBe(true);
  });

  test('a host that comes back is told, and takes the module for off', async () => {
    const it = await open(CLOCKED);
    await it.startUp();
    crash(it);
    await it.wait(4000);
    it.device.tamper.toBoard = (frame) => frame;
    await expect(it.setVlcd(8.2)).rejects.toMatchObject({
      fault: { kind: 'tripped', succeeded: true },
    });
    expect([it.bench.view.phase, await it.startUp()]).toEqual(['off', { kind: 'done' }]);
  });

  test('if the power-down cannot get through, the clock keeps running', async () => {
    const it = await open(CLOCKED);
    await it.startUp();
    crash(it);
    it.device.faults.stuckLow = 'SDA';
    await it.wait(4000);
    expect([it.device.clockHz, ...it.module.hazards]).toEqual([64_000]);
  });

  test('closing powers down at once, so that the reset on the next opening is harmless', async () => {
    const { bench, kind, device, setup, clock, module, startUp } = await open(CLOCKED);
    await startUp();
    await bench.close();
    await kind.open(device, setup, clock);
    expect([module.view().driven, ...module.hazards]).toEqual([false]);
  });

  test('a reset is reported even if the bootloader first makes it look like silence', async () => {
    const { bench, device, field, startUp, setVlcd, wait } = await open();
    await startUp();
    device.onDtr();
    device.bootloader.receive = () => device.bootloader.wait(1200);
    await expect(setVlcd(8.2)).rejects.toMatchObject({ fault: { kind: 'timeout' } });
    await wait(1500);
    await expect(setVlcd(8.3)).rejects.toMatchObject({ fault: { kind: 'restarted' } });
    expect([field('D'), bench.view.phase]).toEqual([0, 'off']);
  });

  test('a reset is noticed while a chip that cannot be read is left alone', async () => {
    const { session, bench, device, field, startUp, wait } = await rig('PCA8539', {
      ...{ bus: 'spi', reads: 'none', clock: 'external', clockFromAdapter: true },
      emulator: { adapter: 'bridge-5v' },
    });
    await startUp();
    session.watch(200);
    await wait(50);
    device.boot();
    await wait(500);
    expect([field('D'), bench.view.phase]).toEqual([0, 'off']);
    await session.close();
  });

  test('a board that has reset by itself gets the display switched off', async () => {
    const { bench, device, field, startUp, setVlcd, wait } = await open();
    await startUp();
    device.boot();
    await wait(10);
    await expect(setVlcd(8.2)).rejects.toMatchObject({ fault: { kind: 'restarted' } });
    expect([field('D'), bench.view.phase]).toEqual([0, 'off']);
  });
});
