import { expect, test } from 'vitest';
import { bytes } from '../../../../tests/support/traffic.ts';
import { sleep } from '../../bus/clock.ts';
import { hex } from '../../bus/hex.ts';
import { findChip } from '../../chips/registry.ts';
import { defaultSetup } from '../../planning/defaults.ts';
import { virtualHardware } from '../virtual-bench.ts';
import { VirtualClock } from '../virtual-clock.ts';

const request = (request, value) => ({
  ...{ requestType: 'vendor', recipient: 'device', index: 1 },
  ...{ request, value },
});

async function opened(bus = 'i2c') {
  const [chip, clock] = [findChip('PCA8539'), new VirtualClock()];
  const { device } = virtualHardware(chip, defaultSetup(chip, bus), clock);
  await device.open();
  await device.selectConfiguration(1);
  await device.claimInterface(0);
  await device.controlTransferOut(request(0x00, 2));
  await device.controlTransferOut(request(0x0b, 0x0200));
  const send = (text) => device.transferOut(2, bytes(text));
  const read = async (length = 512) =>
    new Uint8Array((await device.transferIn(1, length)).data.buffer);
  return { device, clock, send, read };
}

const hold = (pins) => `80 ${pins} 03 `.repeat(10);
const I2C = `8A 8C 86 31 00 9E 07 00 ${hold('03')}`;
const START = hold('01') + hold('00');

test('an unknown opcode comes back after FA, behind the status bytes', async () => {
  const { send, read } = await opened();
  await send('AA 87');
  expect(hex(await read())).toBe('32 60 FA AA');
});

test('every packet has status bytes', async () => {
  const { send, read } = await opened();
  await send(`${'83 '.repeat(600)} 87`);
  const reply = await read(1024);
  expect([reply.length, hex(reply.subarray(510, 515))]).toEqual([604, 'FF FF 32 60 FF']);
});

test('without a flush a reply waits for the latency timer, which also sends empty packets', async () => {
  const { send, read, clock } = await opened();
  await send('83');
  expect(hex(await read())).toBe('32 60 FF');
  expect(clock.nowUs()).toBeGreaterThanOrEqual(16_000);
  expect(hex(await read())).toBe('32 60');
});

test('a write stalls once both FIFOs are full, until the host reads', async () => {
  const { send, read, clock } = await opened();
  let isDone = false;
  const writing = send('83'.repeat(2500)).then(() => (isDone = true));
  await sleep(clock, 1000);
  expect(isDone).toBe(false);
  await Promise.all([read(2048), writing]);
  expect(isDone).toBe(true);
});

test('a read that is too short babbles', async () => {
  const { send, device } = await opened();
  await send('83 83 87');
  expect((await device.transferIn(1, 3)).status).toBe('babble');
});

test('an address clocked out by hand is acknowledged: only levels count', async () => {
  const { send, read } = await opened();
  const bit = (high) => (high ? ['02', '03', '02'] : ['00', '01', '00']).map(hold).join('');
  const address = [0, 1, 1, 1, 0, 1, 0, 0].map(bit).join('');
  await send(`${I2C} ${START} ${address} ${hold('02')} ${hold('03')} 81 87`);
  expect((await read())[2] & 0b100).toBe(0);
});

test.each([
  ['i2c', `${I2C} 80 00 03`, 'SCL and SDA changed in one step'],
  ['i2c', `${I2C} 80 01 03 80 00 03`, 'START hold time'],
  ['i2c', `${I2C} 86 13 00 ${START} 11 00 00 74`, 'SCL high time'],
  ['i2c', `${I2C} 8D 86 4A 00 ${START} 11 00 00 74`, 'Data hold time'],
  ['i2c', `${I2C} 9E 00 00 ${START} 11 00 00 74 80 02 03 22 00`, 'drives SDA high'],
  ['spi', '8A 86 04 00 80 08 0B 80 00 0B 11 00 00 20', 'Clock high time'],
  ['spi', '8A 86 1D 00 80 08 0B 80 00 0B 10 00 00 20', 'Data set-up time'],
  ['spi', '8A 86 1D 00 80 08 0B 80 00 0B 13 03 20 80 00 0B 80 08 0B', 'middle of a byte'],
  ['spi', '80 09 0B 80 01 0B', 'clock high'],
])('on %s it stops at violation %#', async (bus, commands, violation) => {
  const { send, read } = await opened(bus);
  await send(commands).catch(() => undefined);
  await expect(read()).rejects.toThrow(violation);
});

test('it takes no EEPROM write, and no transfer on another endpoint', async () => {
  const { device } = await opened();
  await expect(device.transferIn(0x81, 512)).rejects.toThrow('endpoint');
  await expect(device.controlTransferOut(request(0x91, 0))).rejects.toThrow('request 91');
});
