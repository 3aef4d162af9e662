/** Finding devices, with stand-ins for what the native packages list. */
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { connectDevice, listDevices, virtualDevice } from '../../src/lib/node.ts';
import { HidHandle, LibusbDevice, serialBinding } from '../support/native-packages.ts';

const plugged = vi.hoisted(() => ({ usb: [], hid: [], ports: [], opened: [] }));
const MODULE = { chip: 'PCA8539', maxVlcdVolts: 9 };
const emulated = (adapter) => virtualDevice({ ...MODULE, adapter });

vi.mock('usb', () => ({ usb: { INIT_ERROR: 0 }, getDeviceList: () => plugged.usb }));
vi.mock('node-hid', () => ({
  getHidapiVersion: () => '0.15.0',
  devicesAsync: async () => plugged.hid,
  HIDAsync: { open: () => HidHandle.open(emulated('mcp2221')) },
}));
vi.mock('@serialport/bindings-cpp', () => ({
  autoDetect: () => ({
    list: async () => plugged.ports,
    open: (options) => {
      plugged.opened.push(options.path);
      return serialBinding(emulated('i2cdriver')).open(options);
    },
  }),
}));
// The machine's own buses stay out of it.
vi.mock('../../src/lib/devices/node/linux.ts', () => ({
  listLinuxBuses: async () => [{ path: '/dev/i2c-1', description: 'bcm2835 (i2c@7e804000)' }],
}));

const MCP2221 = { path: `/nowhere/${process.pid}`, vendorId: 0x04d8, productId: 0x00dd };
const I2CDRIVER = { path: 'COM4', vendorId: '0403', productId: '6015', serialNumber: 'DO01' };
const ft232h = (options) => new LibusbDevice(emulated('ft232h'), options);

beforeEach(() => void Object.assign(plugged, { usb: [], hid: [], ports: [], opened: [] }));

async function connected(options) {
  const lcd = await connectDevice({ ...MODULE, ...options });
  onTestFinished(() => lcd.close());
  return lcd;
}

test("adapters are listed once each, and others' devices are left alone", async () => {
  const keyboard = { deviceDescriptor: { idVendor: 0x046d, idProduct: 0xc31c } };
  plugged.usb = [keyboard, ft232h({ serialNumber: 'FT1' })];
  plugged.hid = [MCP2221, { path: '/dev/hidraw9', vendorId: 0x046d, productId: 0xc31c }];
  plugged.ports = [
    { path: 'COM1' },
    { path: 'COM2', vendorId: '0403', productId: '6014' },
    { path: 'COM3', vendorId: '04D8', productId: '00DD' },
    I2CDRIVER,
    { path: 'COM5', vendorId: '1a86', productId: '7523', manufacturer: 'wch.cn' },
  ];
  const { devices, warnings } = await listDevices();
  expect(devices.map((it) => [it.adapter, it.name, it.path, it.serialNumber])).toEqual([
    ['ft232h', 'FT232H', 'usb:1-1', 'FT1'],
    ['mcp2221', 'MCP2221', MCP2221.path, null],
    ['i2cdriver', 'I2CDriver', 'COM4', 'DO01'],
    [null, 'Serial port (wch.cn)', 'COM5', null],
    ['i2c-dev', 'bcm2835 (i2c@7e804000)', '/dev/i2c-1', null],
  ]);
  expect([warnings, plugged.opened, plugged.usb[1].interfaces]).toEqual([[], [], undefined]);
});

test('the only USB adapter is taken, and outlasts a listing', async () => {
  plugged.usb = [ft232h({ serialNumber: 'FT1' })];
  const lcd = await connected({});
  expect((await listDevices()).devices[0].serialNumber).toBe('FT1');
  await lcd.startUp();
  expect((await lcd.read()).isRunning).toBe(true);
  await expect(connected({})).rejects.toThrow('open already');
  await lcd.powerDown();
});

test('a chip without I²C gets its own bus', async () => {
  const module = { chip: 'BU9795A', maxVlcdVolts: 5 };
  plugged.usb = [new LibusbDevice(virtualDevice({ ...module, adapter: 'ft232h' }))];
  await expect((await connected(module)).startUp()).resolves.toBeUndefined();
});

test('of several, one is chosen by serial number, path or kind, and never by chance', async () => {
  plugged.usb = [ft232h({ serialNumber: 'FT1' }), ft232h({ serialNumber: 'FT2', port: 2 })];
  plugged.hid = [MCP2221];
  const open = () => plugged.usb.map(({ interfaces }) => interfaces !== undefined);
  await expect(connected({ adapter: 'ft232h' })).rejects.toThrow('by its path: usb:1-1, usb:1-2.');
  await connected({ adapter: 'mcp2221' });
  expect(open()).toEqual([false, false]);
  await connected({ device: 'FT2' });
  expect(open()).toEqual([false, true]);
  await connected({ device: 'usb:1-1' });
  expect(open()).toEqual([true, true]);
});

test('a serial port is opened only if it or its adapter is named', async () => {
  plugged.ports = [I2CDRIVER, { path: 'COM5', vendorId: '1a86', productId: '7523' }];
  await expect(connected({})).rejects.toThrow('give the path of the device');
  await expect(connected({ device: 'COM5' })).rejects.toThrow('give the adapter type');
  await expect(connected({ adapter: 'bridge-5v' })).rejects.toThrow('Give the path of its device');
  await expect(connected({ adapter: 'i2c-dev' })).rejects.toThrow('Give the path of its device');
  expect(plugged.opened).toEqual([]);
  await connected({ adapter: 'i2cdriver' });
  await connected({ device: 'DO01' });
  expect(plugged.opened).toEqual(['COM4', 'COM4']);
});

test.each([
  [{ device: 'FT1', adapter: 'ch341' }, 'The adapter at FT1 is ft232h, not ch341.'],
  [{ device: '/nowhere/i2c-1', adapter: 'spidev' }, 'is i2c-dev, not spidev.'],
  [{ device: 'FT9' }, 'No adapter has the path or serial number "FT9".'],
  [{ device: '' }, 'is empty'],
  [{ adapter: 'ch341' }, 'No CH341A was found.'],
  [{ adapter: 'ft232' }, 'There is no adapter "ft232".'],
])('%o is turned down', async (options, message) => {
  plugged.usb = [ft232h({ serialNumber: 'FT1' })];
  await expect(connected(options)).rejects.toThrow(message);
});

test.runIf(process.platform === 'linux')(
  'an adapter without permission gets the rules',
  async () => {
    plugged.usb = [ft232h({ serialNumber: 'FT1', mayOpen: false })];
    const rules = 'sudo tee /etc/udev/rules.d/60-cogbench.rules';
    expect((await listDevices()).devices[0].problem).toContain(rules);
    await expect(connected({})).rejects.toThrow(rules);
    await expect(connected({ device: 'FT1' })).rejects.toThrow(rules);
  },
);

test.skipIf(process.platform === 'darwin')('a HID adapter has one user at a time', async () => {
  plugged.hid = [MCP2221];
  const first = await connected({});
  await expect(connected({})).rejects.toThrow('Another program is using the adapter');
  await first.close();
  await (await connected({})).startUp();
});
