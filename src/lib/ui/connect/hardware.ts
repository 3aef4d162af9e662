/** From the Connect page's choices to an open adapter. */
import type { AdapterKind } from '../../adapters/registry.ts';
import type { Adapter } from '../../bus/adapter.ts';
import type { Device } from '../../bus/devices.ts';
import {
  chooseDevice,
  grantedDevice,
  holdAgainstOtherTabs,
  onUnplug,
} from '../../devices/browser.ts';
import type { Emulator } from '../../sim/emulator.ts';
import type { VirtualModule } from '../../sim/module.ts';
import { pageClock } from '../browser/page-clock.ts';
import type { Form } from './form.ts';

export interface Hardware {
  readonly adapter: Adapter;
  readonly module?: VirtualModule;
  readonly emulator?: Emulator;
  /** Called if the adapter is unplugged. */
  onLost?: () => void;
  close(): Promise<void>;
}

/** Kept from a scan or a flashing to the connection that follows, so that the chooser opens only once. */
let chosen: { kind: AdapterKind; device: Device; stopListening: () => void } | undefined;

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

export async function openHardware(
  form: Form,
  reconnects = false,
  kept?: VirtualModule,
): Promise<Hardware | undefined> {
  const { adapter: kind, chip, setup } = form;
  if (form.virtual) {
    const { virtualHardware } = await import('../../sim/virtual-bench.ts');
    const { device, module } = virtualHardware(chip, setup, pageClock, { adapter: kind.id }, kept);
    const adapter = await kind.open(device, setup, pageClock);
    const hardware: Hardware = { adapter, module, emulator: device, close: () => adapter.close() };
    device.onUnplug = () => hardware.onLost?.();
    return hardware;
  }

  const device = await deviceFor(kind, reconnects);
  if (!device) return undefined;
  const undo: (() => void)[] = [];
  const letGo = (): void => undo.splice(0).forEach((step) => step());
  try {
    undo.push(await holdAgainstOtherTabs(kind));
    const adapter = await kind.open(device, setup, pageClock);
    const hardware: Hardware = { adapter, close: () => adapter.close().finally(letGo) };
    undo.push(onUnplug(kind, device, () => hardware.onLost?.()));
    return hardware;
  } catch (error) {
    letGo();
    forgetDevice();
    throw error;
  }
}
