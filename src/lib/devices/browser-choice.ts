/** The device that the user has chosen, kept from a scan or a flashing to the connection that follows. */
import type { AdapterKind } from '../adapters/registry.ts';
import type { Device } from '../bus/devices.ts';
import { chooseDevice, grantedDevice, onUnplug } from './browser.ts';

let chosen: { kind: AdapterKind; device: Device; stopListening: () => void } | undefined;

/** The next `deviceFor` opens the chooser again. */
export function forgetDevice(): void {
  chosen?.stopListening();
  chosen = undefined;
}

/** `undefined` if the user closes the chooser. To reconnect, a device that is allowed already will do. */
export async function deviceFor(
  kind: AdapterKind,
  reconnects = false,
): Promise<Device | undefined> {
  if (chosen?.kind === kind) return chosen.device;
  const device = (reconnects && (await grantedDevice(kind))) || (await chooseDevice(kind));
  forgetDevice();
  chosen = device && { kind, device, stopListening: onUnplug(kind, device, forgetDevice) };
  return device;
}
