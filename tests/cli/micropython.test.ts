/** A MicroPython board from `cogbench run` and from the library, over a pseudo-terminal. */
import { expect, test } from 'vitest';
import { Refusal } from '../../src/lib/index.ts';
import { connectDevice } from '../../src/lib/node.ts';
import { cogbench, moduleOnPort, start } from './process.ts';

const onBoard = (emulator, wiring) =>
  moduleOnPort('PCA8539', { adapter: 'micropython', emulator, ...wiring });
const MODULE = '--chip PCA8539 --max-vlcd 9';

test('a Pico on its default pins leaves the module lit, and a second run powers it down', async () => {
  const { flags, module } = await onBoard({}, { controlPins: true });
  expect(await cogbench(`run start-up wait=1 --pins ${flags}`)).toMatchObject({ status: 0 });
  expect(module.view().driven).toBe(true);
  expect(await cogbench(`run power-down --pins ${flags}`)).toMatchObject({ status: 0 });
  expect([module.view().state.asleep, [...module.hazards]]).toEqual([true, []]);
});

test('--board names the adapter and moves a pin, and Ctrl-C powers down', async () => {
  const { path, module } = await onBoard({ board: 'esp32', wiring: { cs: 4 } }, { bus: 'spi' });
  const run = start(
    `run start-up wait=3600 --bus spi --board esp32,cs=4 --device ${path} ${MODULE}`,
  );
  await run.says('3600 s left');
  expect(module.view().driven).toBe(true);
  run.child.kill('SIGINT');
  expect(await run.ended).toMatchObject({ status: 130 });
  expect([module.view().driven, [...module.hazards]]).toEqual([false, []]);
});

test('its dead-man switch powers down after a run that is killed outright', async () => {
  const { flags, module } = await onBoard();
  const run = start(`run start-up wait=3600 ${flags}`);
  await run.says('3600 s left');
  expect(module.view().driven).toBe(true);
  run.child.kill('SIGKILL');
  await expect.poll(() => module.view().driven, { timeout: 40_000 }).toBe(false);
});

test.each([
  ['--board pico,sad=4', '"sad=4" is not understood'],
  ['--board pico,sda=5', 'SDA and SCL are both on GP5'],
  ['--board sda=4,scl=5 --pins', 'cannot drive RST and PD'],
  ['--board pico --adapter i2cdriver', "The I2CDriver's pins are fixed"],
])('%s is refused before a byte is on the bus', async (options, message) => {
  const { path, device } = await onBoard();
  const { status, stderr } = await cogbench(`run start-up ${options} --device ${path} ${MODULE}`);
  expect([status, stderr, device.stats.busBytes]).toEqual([1, expect.stringContaining(message), 0]);
});

test('the library takes the same choice of pins', async () => {
  const { path, module } = await onBoard({ wiring: { sda: 2, scl: 3 } });
  const options = { device: path, chip: 'PCA8539', maxVlcdVolts: 9 };
  await expect(connectDevice({ ...options, board: 'picco' })).rejects.toThrow(Refusal);
  const lcd = await connectDevice({ ...options, board: 'sda=GP2, scl=GP3' });
  await lcd.startUp().finally(lcd.close);
  expect(module.view().driven).toBe(true);
});
