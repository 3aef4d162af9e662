/** Remembers the chosen device, so that a scan or flashing and then connecting need the chooser only once. */
import type { AdapterKind } from '../adapters/registry.ts';
import type { Device } from '../bus/devices.ts';
import { chooseDevice, grantedDevice, onUnplug } from './browser.ts';

let chosen: { kind: AdapterKind; device: Device; stopListening: () => void } | undefined;

/** The next `deviceFor` opens the chooser again. */
export function forgetDevice(): void {
  chosen?.stopListening();
  chosen = undefined;
}

/**
 * `undefined` if the user closes the chooser. A reconnection skips the chooser if the page still has
 * permission for exactly one such device.
 */
export async function deviceFor(
  kind: AdapterKind,
  reconnects = false,
): Promise<Device | undefined> {
  if (chosen?.kind.id === kind.id) return chosen.device;
  const device = (reconnects && (await grantedDevice(kind))) || (await chooseDevice(kind));
  forgetDevice();
  chosen = device && { kind, device, stopListening: onUnplug(kind, device, forgetDevice) };
  return device;
}
