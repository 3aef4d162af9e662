/** Gets devices through WebUSB, WebHID and Web Serial. A browser may have any of them without the others. */
import type { AdapterKind } from '../adapters/registry.ts';
import type { Api, Device } from '../bus/devices.ts';
import { unavailable, type BusError } from '../bus/error.ts';

export const API_NAMES: Record<Api, string> = {
  usb: 'WebUSB',
  hid: 'WebHID',
  serial: 'Web Serial',
};

export const hasApi = (api: Api): boolean => Boolean(navigator[api]);

export const missingApis = (): Api[] =>
  (['usb', 'hid', 'serial'] as const).filter((api) => !hasApi(api));

/** `undefined` if the user closes the chooser. Browsers open it only shortly after a click. */
export async function chooseDevice({ api, ids }: AdapterKind): Promise<Device | undefined> {
  try {
    if (api === 'usb') return await navigator.usb.requestDevice({ filters: [...ids] });
    if (api === 'hid') return (await navigator.hid.requestDevice({ filters: [...ids] }))[0];
    const filters = ids.map((it) => ({ usbVendorId: it.vendorId, usbProductId: it.productId }));
    return await navigator.serial.requestPort({ filters });
  } catch (error) {
    if (error instanceof DOMException && error.name === 'NotFoundError') return undefined;
    throw error;
  }
}

/**
 * The adapter that is plugged in and that the page has permission for, if there is exactly one.
 * A device without a serial number loses its permission when it is unplugged.
 */
export async function grantedDevice({ api, ids }: AdapterKind): Promise<Device | undefined> {
  const fits = (vendorId?: number, productId?: number): boolean =>
    ids.length === 0 || ids.some((it) => it.vendorId === vendorId && it.productId === productId);
  const found =
    api === 'serial'
      ? (await navigator.serial.getPorts()).filter((it) =>
          fits(it.getInfo().usbVendorId, it.getInfo().usbProductId),
        )
      : [...(await navigator[api].getDevices())].filter((it) => fits(it.vendorId, it.productId));
  return found.length === 1 ? found[0] : undefined;
}

/** Returns a function that removes the listener. */
export function onUnplug({ api }: AdapterKind, device: Device, listener: () => void): () => void {
  const onDisconnect = (event: Event): void => {
    const gone: unknown = 'device' in event ? event.device : event.target;
    if (gone === device) listener();
  };
  const source: EventTarget = navigator[api];
  source.addEventListener('disconnect', onDisconnect);
  return () => source.removeEventListener('disconnect', onDisconnect);
}

export interface TabLock {
  /** Whether another tab was using this kind of adapter already. It may have a second one. */
  readonly isShared: boolean;
  release(): void;
}

/**
 * Tells other tabs that this one uses the adapter. A HID device is refused to a second tab, because
 * both could open it and each would get the other's replies. The system guards all other devices.
 */
export async function holdAgainstOtherTabs(kind: AdapterKind): Promise<TabLock> {
  const name = `cogbench.${kind.id}`;
  const { held = [] } = await navigator.locks.query();
  const isShared = held.some((lock) => lock.name === name);
  const mode = kind.api === 'hid' ? 'exclusive' : 'shared';
  return new Promise((resolve, reject) => {
    navigator.locks.request(name, { mode, ifAvailable: true }, (lock) => {
      if (!lock) return reject(usedByOtherTab(kind));
      return new Promise<void>((release) => resolve({ isShared, release }));
    });
  });
}

export const usedByOtherTab = ({ name }: AdapterKind, cause?: unknown): BusError =>
  unavailable(`Another tab is using the ${name}.`, 'other-tab', cause);
