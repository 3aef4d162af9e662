/** An emulated adapter and a virtual module, on the guest's USB socket for the length of a test. */
import { expect, onTestFinished } from 'vitest';
import { findChip } from '../../src/lib/chips/registry.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { virtualHardware } from '../../src/lib/sim/virtual-bench.ts';
import { hardwareFor } from '../support/hardware.ts';
import type { Guest } from './guest/guest.ts';
import { mcp2221, vendorChip, withIdleChannelB } from './wire/bus-chips.ts';
import * as products from './wire/products.ts';
import { cdcAcm, ft230x } from './wire/serial-chips.ts';

/** For each adapter: its descriptors, and what leads from the cable to its emulator. */
const ON_THE_CABLE = {
  ft232h: [products.FT232H, vendorChip],
  ft2232h: [products.FT2232H, async (device) => withIdleChannelB(await vendorChip(device))],
  ch341: [products.CH341A, vendorChip],
  mcp2221: [products.MCP2221, mcp2221],
  i2cdriver: [products.I2CDRIVER, ft230x],
  'bridge-5v': [products.UNO, (device) => cdcAcm(device, 0x83)],
  micropython: [products.PICO, (device) => cdcAcm(device, 0x82)],
};

/** The kernel's `hid_mcp2221` works only under these readings of the chip's open points. */
export const KERNELS_MCP2221 = { betweenChunks: 0, idleCancel: 'harmless' };

/** The guest's one socket is the first port of its first bus. */
const SYSFS = '/sys/bus/usb/devices/1-1';

/**
 * Resolves once udev has done with the device. `wiring` is how the module differs from its default
 * setup, `options` go to the emulator, and a `target` takes the place of a new module. A violation
 * of the device's rules fails the test.
 */
export async function plugIn(
  guest: Guest,
  adapter: keyof typeof ON_THE_CABLE,
  { chipId = 'PCA8539', wiring = {}, options = {}, target = undefined } = {},
) {
  const chip = findChip(chipId);
  const setup = { ...defaultSetup(chip, wiring.bus), ...wiring };
  // The FT230X has a latency timer of its own here.
  const emulator = { adapter, latencyMs: 0, ...options };
  const { device, module } = target
    ? virtualHardware(chip, setup, guest.clock, emulator, target)
    : hardwareFor(chip, setup, guest.clock, emulator);
  const [description, wire] = ON_THE_CABLE[adapter];

  const violations: unknown[] = [];
  guest.usb.connect({
    description,
    peripheral: await wire(device, guest.clock),
    onStall: (error) => violations.push(device.takeViolation() ?? error),
  });

  let isPluggedIn = true;
  /** The plug is out as soon as this is called. It resolves once the guest has noticed. */
  async function unplug(): Promise<void> {
    if (!isPluggedIn) return;
    isPluggedIn = false;
    guest.usb.disconnect();
    device.powerOff?.();
    await settle(guest, `[ ! -e ${SYSFS} ]`);
  }
  onTestFinished(async () => {
    await unplug();
    expect([...violations, device.violation].filter(Boolean)).toEqual([]);
  });

  // The kernel holds this read back until it has added all the interfaces.
  await settle(guest, `grep -qsx 1 ${SYSFS}/bConfigurationValue`);
  return { chip, setup, device, module, violations, unplug };
}

const settle = (guest: Guest, condition: string): Promise<unknown> =>
  guest.run(`until ${condition}; do sleep 0.05; done; udevadm settle`, 'root');

/** The kernel's driver of each of the device's interfaces; empty where it has none. */
export async function driversOf(guest: Guest): Promise<string[]> {
  const list = await guest.run(`for it in ${SYSFS}/1-1:*; do echo "$(readlink $it/driver)/"; done`);
  return list.split('\n').map((line) => line.split('/').at(-2) ?? '');
}
