/** Gets the real or virtual device that the Connect page names, and holds it for this tab. */
import { obstacleOf } from '../../bus/error.ts';
import type { BenchDevice } from '../../session/found-device.ts';
import { deviceFor, forgetDevice } from '../../devices/browser-choice.ts';
import { holdAgainstOtherTabs, onUnplug, usedByOtherTab } from '../../devices/browser.ts';
import type { Emulator } from '../../sim/emulator.ts';
import type { VirtualModule } from '../../sim/module.ts';
import { pageClock } from '../browser/page-clock.ts';
import type { Form } from './form.ts';

export interface Hardware extends BenchDevice {
  readonly emulator?: Emulator;
  /** Whether another tab uses an adapter of this kind. */
  readonly isShared?: boolean;
  onUnplug(listener: () => void): void;
  /** Lets other tabs have the device, and stops listening for an unplug. */
  release(): void;
}

/** `undefined` if the user closes the chooser. */
export async function holdHardware(
  form: Form,
  reconnects = false,
  earlierModule?: VirtualModule,
): Promise<Hardware | undefined> {
  const { adapter: kind } = form;
  if (form.virtual) {
    const { emulate } = await import('../../session/virtual-device.ts');
    const virtual = emulate(kind, form, pageClock, earlierModule);
    const emulator = virtual.device;
    return {
      ...virtual,
      emulator,
      onUnplug: (listener) => void (emulator.onUnplug = listener),
      release: () => undefined,
    };
  }

  const device = await deviceFor(kind, reconnects);
  if (!device) return undefined;
  const lock = await holdAgainstOtherTabs(kind).catch((error: unknown) => {
    forgetDevice();
    throw error;
  });
  const undo = [lock.release];
  return {
    kind,
    device,
    isShared: lock.isShared,
    onUnplug: (listener) => void undo.push(onUnplug(kind, device, listener)),
    release: () => undo.splice(0).forEach((step) => step()),
  };
}

/** Runs `open`. If that fails, the device is released and forgotten, so that the next try shows the chooser. */
export async function opening<T>(hardware: Hardware, open: () => Promise<T>): Promise<T> {
  try {
    return await open();
  } catch (error) {
    hardware.release();
    forgetDevice();
    const obstacle = obstacleOf(error);
    const isTaken = obstacle === 'claimed' || obstacle === 'port-busy';
    throw isTaken && hardware.isShared ? usedByOtherTab(hardware.kind, error) : error;
  }
}
