/** The emulators behave as Chromium 156 was seen to, and answer what kernels and libraries send. */
import { describe, expect, test } from 'vitest';
import { sleep } from '../../src/lib/bus/clock.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { hardwareFor } from '../support/hardware.ts';
import { bytes } from '../support/traffic.ts';

function emulator(adapter, options = {}) {
  const chip = findChip('PCA8539');
  const clock = new VirtualClock();
  return { clock, ...hardwareFor(chip, defaultSetup(chip), clock, { adapter, ...options }) };
}

async function claimed(adapter, options) {
  const { device } = emulator(adapter, options);
  await device.open();
  await device.claimInterface(0);
  return device;
}

const hexOf = ({ data }) => hex(new Uint8Array(data.buffer));
const vendor = (request, value, index) => ({
  ...{ requestType: 'vendor', recipient: 'device' },
  ...{ request, value, index },
});

describe('WebUSB', () => {
  test('a device is configured before it is opened, and refuses a call while it opens', async () => {
    const { device } = emulator('ft232h');
    expect(device.configuration.interfaces).toHaveLength(1);
    const opening = device.open();
    await expect(device.open()).rejects.toMatchObject({
      name: 'InvalidStateError',
      message:
        "Failed to execute 'open' on 'USBDevice': An operation that changes the device state is in progress.",
    });
    await opening;
  });

  test('a cancelled read leaves the reply to the next one', async () => {
    const device = await claimed('ch341', { hasStaleReply: false });
    const canceller = new AbortController();
    const first = device.transferIn(2, 32, canceller.signal);
    const second = device.transferIn(2, 32);
    canceller.abort();
    await expect(first).rejects.toMatchObject({ name: 'AbortError' });
    await device.transferOut(2, bytes('A0'));
    expect((await second).data.byteLength).toBe(6);
  });

  test('an FTDI chip answers what ftdi_sio and libftdi send on opening', async () => {
    const device = await claimed('ft232h');
    const read = async (...setup) => hexOf(await device.controlTransferIn(vendor(...setup), 2));
    expect([await read(0x0a, 0, 0), await read(0x90, 0, 13)]).toEqual(['10', 'FF FF']);
    await device.controlTransferOut(vendor(0x03, 0x04e2, 0x0201));
    await device.controlTransferOut(vendor(0x09, 1, 1));
    expect(await read(0x0a, 0, 1)).toBe('01');
  });

  test('a violation halts a device until it is taken', async () => {
    const device = await claimed('ft232h');
    await expect(device.controlTransferOut(vendor(0x92, 0, 0))).rejects.toThrow('request 92');
    await expect(device.controlTransferOut(vendor(0x09, 1, 1))).rejects.toThrow('request 92');
    expect(device.takeViolation().name).toBe('Violation');
    expect((await device.controlTransferOut(vendor(0x09, 1, 1))).status).toBe('ok');
  });
});

describe('WebHID', () => {
  async function mcp2221(options) {
    const { device, clock } = emulator('mcp2221', options);
    let reply;
    device.addEventListener('inputreport', ({ data }) => (reply = new Uint8Array(data.buffer)));
    await device.open();
    const ask = async (text) => {
      await device.sendReport(0, bytes(text));
      await sleep(clock, 10);
      return reply;
    };
    return { device, clock, ask };
  }

  test('command 51h reads the pins, of which none is a GPIO as shipped', async () => {
    const { ask } = await mcp2221();
    const pins = async () => hex((await ask('51')).subarray(0, 10));
    expect(await pins()).toBe('51 00 EE EF EE EF EE EF EE EF');
    await ask('60 00 00 00 00 00 00 80 10 08 0A 00');
    expect(await pins()).toBe('51 00 01 00 00 01 EE EF 00 00');
  });

  test.each([0x40, 0])('between the chunks of a write the state can be %i', async (state) => {
    const { ask } = await mcp2221({ betweenChunks: state, idleCancel: 'harmless' });
    await ask('10 00 10');
    await ask('10 00 00 20 1C');
    await ask('90 3D 00 74 20');
    expect((await ask('10'))[8]).toBe(state);
    expect((await ask('90 3D 00 74 00'))[1]).toBe(0);
    expect(hex((await ask('10')).subarray(8, 13))).toBe('00 3D 00 3D 00');
  });

  test('a report sent after an unplug never settles', async () => {
    const { device, clock } = await mcp2221();
    device.unplug();
    const waited = sleep(clock, 6000).then(() => 'pending');
    expect(await Promise.race([device.sendReport(0, bytes('10')), waited])).toBe('pending');
  });
});

test('Web Serial: after an unplug the read fails, and then the second write', async () => {
  const { device: port } = emulator('i2cdriver');
  await expect(port.close()).rejects.toMatchObject({ name: 'InvalidStateError' });
  await port.open({ baudRate: 1_000_000 });
  const reading = port.readable.getReader().read();
  const writer = port.writable.getWriter();
  port.unplug();
  await expect(reading).rejects.toThrow('The device has been lost.');
  await writer.write(bytes('40'));
  await expect(writer.write(bytes('40'))).rejects.toThrow('The device has been lost.');
  await expect(port.setSignals({})).rejects.toThrow('Failed to set control signals.');
});
