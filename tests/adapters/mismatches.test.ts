/** Where real adapters and real hosts differ from the simplest reading of their protocols. */
import { describe, expect, test, vi } from 'vitest';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { SerialLine } from '../../src/lib/transport/serial-line.ts';
import { sleep } from '../../src/lib/bus/clock.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { adapterWarnings } from '../../src/lib/session/adapter-warnings.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { hardwareFor } from '../support/hardware.ts';
import { faultOf, i2c, RESET_STATUS } from '../support/ops.ts';
import { rig } from '../support/rig.ts';

const on = (adapter, options = {}) => rig('PCA8539', { emulator: { adapter, ...options } });
const status = async (adapter) => hex((await adapter.run([i2c('00 01'), i2c('00 05', 10)]))[1]);
const forever = () => new Promise(() => undefined);
const LONG_WRITE = i2c(`20 ${'00'.repeat(1500)}`);

describe('MCP2221', () => {
  test.each([
    ['a pin change', (adapter) => adapter.run([{ kind: 'pin', pin: 'reset', high: true }])],
    ['a look at the lines', (adapter) => adapter.sense()],
    ['an ADC read', (adapter) => adapter.readAdcVolts()],
  ])('a stray edge on SDA is cleared, even straight after %s', async (_, call) => {
    const { adapter, device, wait } = await on('mcp2221');
    await status(adapter);
    await wait(500);
    device.engine.sawStrayEdge = true;
    await call(adapter);
    expect(await status(adapter)).toBe(RESET_STATUS);
  });

  test.each([0x40, 0])(
    'a write that was cut short is not continued, if the state between chunks is %i',
    async (betweenChunks) => {
      const { adapter, device } = await on('mcp2221', { betweenChunks });
      await status(adapter);
      device.delayReply(Infinity);
      expect((await faultOf(adapter.run([LONG_WRITE]))).kind).toBe('timeout');
      expect(await status(adapter)).toBe(RESET_STATUS);
    },
  );
});

describe('deadlines follow progress', () => {
  test.each(['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v'])(
    'the %s finishes a long batch on a host that takes 400 ms over every reply',
    async (id) => {
      const { adapter, device } = await on(id);
      await status(adapter);
      vi.spyOn(device, 'takeDelayMs').mockReturnValue(400);
      await expect(adapter.run([LONG_WRITE])).resolves.toHaveLength(1);
    },
  );

  test('an FTDI reply may come a packet at a time, but status bytes alone are no progress', async () => {
    const { adapter, device } = await on('ft232h', { packetSize: 64 });
    await status(adapter);
    const transferIn = device.transferIn.bind(device);
    device.transferIn = (endpoint) => (device.delayReply(400), transferIn(endpoint, 64));
    await expect(adapter.run([LONG_WRITE])).resolves.toHaveLength(1);

    device.transferOut = async (_, { length }) => ({ status: 'ok', bytesWritten: length });
    expect((await faultOf(adapter.run([i2c('00 01')]))).kind).toBe('timeout');
  });

  test.each(['i2cdriver', 'bridge-5v'])("the %s's reply may trickle in", async (id) => {
    const { adapter, device } = await on(id);
    await status(adapter);
    const send = device.send.bind(device);
    device.send = (bytes) => bytes.forEach((byte, at) => send([byte], 100 * at));
    expect(await status(adapter)).toBe(RESET_STATUS);
  });

  test.each(['ft232h', 'ch341'])('a %s that never stops sending is given up on', async (id) => {
    const { adapter, device, kind, setup, clock } = await on(id);
    await adapter.close();
    device.transferIn = async () => ({ status: 'ok', data: new DataView(new ArrayBuffer(32)) });
    expect((await faultOf(kind.open(device, setup, clock))).kind).toBe('protocol');
  });

  test.each(['ft232h', 'mcp2221', 'i2cdriver'])(
    'a %s that never finishes closing does not hang its caller',
    async (id) => {
      const { adapter, device, wait } = await on(id);
      device.close = forever;
      const hung = wait(60_000).then(() => 'hung');
      expect(await Promise.race([adapter.close(), hung])).toBeUndefined();
    },
  );

  test('a USB device that opens too late is closed again', async () => {
    const { adapter, device, kind, setup, clock, wait } = await on('ft232h');
    await adapter.close();
    const open = device.open.bind(device);
    device.open = () => wait(6000).then(open);
    expect((await faultOf(kind.open(device, setup, clock))).kind).toBe('timeout');
    await wait(2000);
    expect(device.opened).toBe(false);
  });
});

describe('FTDI', () => {
  test('until it is opened it drives AD0, AD2 and AD4, which a 2.5 V module is warned of', () => {
    const chip = findChip('PCF8576C');
    const setup = { ...defaultSetup(chip), vddVolts: 2.5 };
    const { device } = hardwareFor(chip, setup, new VirtualClock());
    expect(device.board.drivenHigh).toBe(0b10101);
    expect(adapterWarnings(findAdapter('ft232h'), chip, setup)[0]).toContain(
      'Until it is opened, the FT232H drives 3.3 V on SCL and SDA',
    );
  });

  test.each([
    ['ft232h', 0.15],
    ['ft232h', 0.5],
    ['ft2232h', 0.15],
  ])(
    'the %s tells its own pull-ups from real ones, at %d µs a command',
    async (id, pinCommandUs) => {
      const { adapter, device } = await on(id, { pinCommandUs });
      const sound = { scl: true, sda: true, sdaJoined: true, risesSlowly: false };
      expect(await adapter.sense()).toEqual(sound);
      device.faults.weakPullUpsOnly = true;
      expect(await adapter.sense()).toEqual({ ...sound, risesSlowly: true });
    },
  );

  test('stale bytes before the sync echo are skipped', async () => {
    const { adapter } = await on('ft232h', { unpurgedBytes: 3 });
    expect(await status(adapter)).toBe(RESET_STATUS);
  });

  // The ids are those in Linux's ftdi_sio_ids.h.
  test.each([
    ['ft232h', [0x6044, 0x6045]],
    ['ft2232h', [0x6040, 0x6042]],
    ['ft4232h', [0x6041, 0x6043, 0x6048]],
  ])("the %s's later relatives are listed and opened", async (id, productIds) => {
    const { adapter, device, kind, setup, clock } = await on(id);
    await adapter.close();
    for (const productId of productIds) {
      expect(kind.ids).toContainEqual({ vendorId: 0x0403, productId });
      Object.assign(device, { productId, deviceVersionMajor: 0x30 });
      await (await kind.open(device, setup, clock)).close();
    }
  });
});

describe('serial ports', () => {
  test.each(['i2cdriver', 'bridge-5v'])('the %s goes on after a write error', async (id) => {
    const { adapter, device } = await on(id);
    device.causeWriteError();
    expect((await faultOf(adapter.run([i2c('00 01')]))).kind).toBe('protocol');
    expect(await status(adapter)).toBe(RESET_STATUS);
  });

  test('a port whose streams hang is closed all the same', async () => {
    const clock = new VirtualClock();
    const port = {
      open: async () => undefined,
      close: vi.fn(async () => undefined),
      readable: new ReadableStream({ cancel: forever }),
      writable: new WritableStream({ write: forever }),
    };
    const line = await SerialLine.open(port, 9600, clock);
    expect((await faultOf(line.write([1]))).kind).toBe('timeout');
    await Promise.race([line.close(), sleep(clock, 60_000)]);
    expect(port.close).toHaveBeenCalledOnce();
  });
});
