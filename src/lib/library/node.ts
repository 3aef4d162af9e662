/** What only Node can do: find adapters without a chooser, and open them. */
import { findDevice, impliedBus } from '../devices/node/find.ts';
import { deviceInfo, listPluggedIn } from '../devices/node/list.ts';
import type { DeviceInfo } from '../devices/node/listed.ts';
import { connectFound } from './connect.ts';
import type { Connection } from './connection.ts';
import { checkModuleOptions, type ModuleOptions } from './module-options.ts';
import { checkOptions, TEXT } from './option-checks.ts';

export interface DeviceOptions extends Omit<ModuleOptions, 'adapter'> {
  /** May be left out where the device tells. */
  readonly adapter?: string;
  /** A path or a serial number. Without it, the only such adapter on USB is taken. */
  readonly device?: string;
}

/** The adapters that are plugged in. A warning says where it could not look, and what to install. */
export async function listDevices(): Promise<{ devices: DeviceInfo[]; warnings: string[] }> {
  const { devices, warnings } = await listPluggedIn();
  return { devices: devices.map(deviceInfo), warnings };
}

/** Finds an adapter and opens it. Like `connect`, it sends nothing to the chip. */
export async function connectDevice(options: DeviceOptions): Promise<Connection> {
  const warnings = checkModuleOptions(options);
  checkOptions({ device: options.device }, { device: TEXT });
  const bus = options.bus ?? (options.profile ? undefined : impliedBus(options));
  return connectFound(await findDevice(options), { ...options, ...(bus && { bus }) }, warnings);
}
