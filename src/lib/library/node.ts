/** What only Node can do: find adapters without a chooser, and open them. */
import { findDevice, impliedBus } from '../devices/node/find.ts';
import { deviceInfo, listPluggedIn } from '../devices/node/list.ts';
import type { DeviceInfo } from '../devices/node/listed.ts';
import { connectFound, type Connection, type ModuleOptions } from './connect.ts';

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
export async function connectDevice({
  adapter,
  device,
  ...options
}: DeviceOptions): Promise<Connection> {
  const choice = { adapter, device, board: options.board };
  const bus = options.bus ?? impliedBus(choice);
  return connectFound(await findDevice(choice), { ...options, ...(bus && { bus }) });
}
