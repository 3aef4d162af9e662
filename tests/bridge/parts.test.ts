/** Programs that come in parts, on the compiled firmware. */
import { describe, expect, test, vi } from 'vitest';
import { encodeFrame, FrameReader } from '../../src/lib/adapters/bridge/frames.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { faultOf, i2c, RESET_STATUS } from '../support/ops.ts';
import { rig } from '../support/rig.ts';
import { bytes } from '../support/traffic.ts';

const END = 0xc0;
/** 80 bytes, half of which SLIP has to escape. */
const WORDS = hex(Array.from({ length: 80 }, (_, at) => [0xc0, at, 0xdb, 255 - at][at % 4]));
/** General-purpose RAM 1 keeps whole bytes (Table 13). */
const [STORE, FETCH] = [i2c(`80 10 80 80 20 ${WORDS}`), i2c('80 10 80 80 20', 80)];
const BATCH = [i2c('00 01'), i2c('00 05', 10), STORE, STORE, FETCH];
const BATCH_BUS_BYTES = 3 + 14 + 86 + 86 + 87;

function bodiesOf(line) {
  const bodies = [];
  new FrameReader((body) => bodies.push([...body])).take(line);
  return bodies;
}

/** Hands the board bytes behind the driver's back, and gives its replies. */
async function repliesTo({ device, wait }, line) {
  const heard = [];
  device.tamper.toHost = (frame) => (heard.push(...frame), []);
  device.receive(line);
  await wait(30);
  return bodiesOf(heard).map(hex);
}

const framed = (...bodies) => bodies.flatMap((body) => encodeFrame([...bytes(body)]));

describe.each(['bridge-5v', 'bridge-3v3'])('%s', (adapter) => {
  const open = (setup) => rig('PCA8539', { ...setup, emulator: { adapter } });

  test('the bus begins while most of a frame is still on the serial line', async () => {
    const { bench, device, module, startUp } = await open();
    await startUp();
    const unsent = [];
    const { address } = module;
    module.address = (...args) => (
      unsent.push(device.incoming.length),
      address.apply(module, args)
    );
    await bench.draw(() => true);
    expect(unsent[0]).toBeGreaterThan(360);
  });

  test.each([
    ['lost', () => []],
    ['damaged', (frame) => frame.with(4, frame[4] ^ 1)],
    ['doubled', (frame) => [...frame, ...frame]],
  ])('whichever part is %s, each runs exactly once', async (_, damage) => {
    const { adapter, device } = await open();
    for (let victim = 0, parts = 1; victim < parts; victim++) {
      device.tamper.toBoard = vi
        .fn((line) => line)
        .mockImplementationOnce((line) => {
          const frames = bodiesOf(line).map(encodeFrame);
          parts = frames.length;
          return frames.with(victim, damage(frames[victim])).flat();
        });
      const before = device.stats.busBytes;
      const reads = await adapter.run(BATCH);
      expect(parts).toBeGreaterThan(3);
      expect([hex(reads[1]), hex(reads[4])]).toEqual([RESET_STATUS, WORDS]);
      expect(device.stats.busBytes - before).toBe(BATCH_BUS_BYTES);
    }
  });

  test('a lost reply comes again, whole, and nothing runs again', async () => {
    const { adapter, device } = await open();
    device.delayReply(Infinity);
    const reads = await adapter.run(BATCH);
    expect([hex(reads[4]), device.stats.busBytes]).toEqual([WORDS, BATCH_BUS_BYTES]);
  });

  test('a NACK in a later part names its byte, and no part runs after it', async () => {
    const { adapter, device, module } = await open();
    let received = 0;
    const { receive } = module;
    module.receive = (byte) => ++received !== 85 + 70 && receive.call(module, byte);
    const fault = await faultOf(adapter.run([STORE, STORE, STORE]));
    expect(fault).toEqual({ kind: 'nack', address: 0x3a, byte: 69 });
    expect([device.stats.busBytes, device.bus.phase]).toEqual([86 + 71, 'idle']);
  });

  test('the longest request waits in the queue for a slow bus, and leaves the stack room', async () => {
    const { adapter, device } = await open({ speedHz: 100_000 });
    // From well above the last variable to the end of RAM, where the stack begins.
    const unused = device.cpu.data.subarray(0x700, 0x800).fill(0xa5);
    device.tamper.toBoard = vi.fn((line) => line);
    // START, WRITE and STOP make each of these 29 bytes, and all of them 638.
    await adapter.run(Array(22).fill(i2c(`80 10 80 80 20 ${'C0 '.repeat(19)}`)));
    expect(device.tamper.toBoard).toHaveBeenCalledOnce();
    expect([device.stats.busBytes, new Set(unused)]).toEqual([22 * 25, new Set([0xa5])]);
  });

  test.each([
    ['frame ends', Array(1200).fill(END)],
    ['short frames', Array(300).fill([1, 2, 3, 4, 5, END]).flat()],
    ['an unended frame', Array(1200).fill(0x55)],
  ])('a flood of %s does not clog the queue', async (_, noise) => {
    const { adapter, device } = await open();
    device.receive(noise);
    expect(hex((await adapter.run(BATCH))[4])).toBe(WORDS);
    expect(device.stats.busBytes).toBe(BATCH_BUS_BYTES);
  });

  test('a request that is given up, or goes wrong, frees the bus', async () => {
    const it = await open();
    expect([await repliesTo(it, framed('50 0B 00 01 74')), it.device.bus.phase]).toEqual([
      [],
      'writing',
    ]);
    expect([await repliesTo(it, framed('51 03')), it.device.bus.phase]).toEqual([
      ['51 03 00'],
      'idle',
    ]);
    const malformed = framed('52 0B 00 01 75', '52 0B 81 FF');
    expect([await repliesTo(it, malformed), it.device.bus.phase]).toEqual([['52 0B 06'], 'idle']);
  });

  test('the news of a trip outlasts a request that is given up', async () => {
    const it = await open();
    await it.adapter.arm([i2c('40 20')]);
    it.device.tamper.toBoard = () => [];
    await it.wait(4000);
    it.device.tamper.toBoard = (line) => line;
    expect(await repliesTo(it, framed('50 0B 00 07', '51 03', '52 03'))).toEqual([
      '51 03 08',
      '52 03 00',
    ]);
  });

  test('parts may not read more between them than a reply holds', async () => {
    const it = await open({ bus: 'spi', speedHz: 2_000_000 });
    expect(await repliesTo(it, framed('50 0B 00 05 FF', '50 0B 81 05 FF'))).toEqual(['50 0B 06']);
  });

  test('a host that sends whole programs, with no END before a frame, is served', async () => {
    const it = await open();
    for (let sequence = 0x10; sequence < 0x30; sequence++) {
      const request = framed(`${hex([sequence])} 03 01 74 03 55 ${hex(STORE.write)} 07`).slice(1);
      expect(await repliesTo(it, request)).toEqual([`${hex([sequence])} 03 00`]);
    }
    expect(it.device.stats.busBytes).toBe(32 * 86);
  });

  test('firmware that offers no parts gets whole programs', async () => {
    const { adapter: first, kind, device, setup, clock } = await open();
    await first.close();
    device.tamper.toHost = (line) =>
      bodiesOf(line).flatMap((body) => encodeFrame(body[1] === 0x01 ? body.slice(0, 9) : body));
    const adapter = await kind.open(device, setup, clock);
    device.tamper.toBoard = vi.fn((line) => line);
    expect(hex((await adapter.run(BATCH))[4])).toBe(WORDS);
    const commands = device.tamper.toBoard.mock.calls.flatMap(([line]) =>
      bodiesOf(line).map((body) => body[1]),
    );
    expect(commands).toEqual([0x03]);
  });
});
