/** What is plugged in, over all the ways that Node has to a device. Nothing is sent to a module. */
import { basename } from 'node:path';
import { LINUX_ADAPTERS, type LinuxKind } from '../../adapters/linux/kinds.ts';
import { ADAPTERS, type AdapterKind } from '../../adapters/registry.ts';
import { messageOf } from '../../bus/error.ts';
import { listHid } from './hid.ts';
import { listLinuxBuses } from './linux.ts';
import type { DeviceInfo, IdFilter, Listed } from './listed.ts';
import { listSerial } from './serial.ts';
import { listUsb } from './usb.ts';

export type NodeKind = AdapterKind | LinuxKind;
export type NodeApi = NodeKind['api'];

export const NODE_ADAPTERS: readonly NodeKind[] = [...ADAPTERS, ...LINUX_ADAPTERS];

export interface PluggedIn extends Listed {
  readonly api: NodeApi;
  /** Missing for a serial port whose USB ids do not tell what is behind it. */
  readonly kind: NodeKind | undefined;
}

const kindByIds = (api: NodeApi, vendorId?: number, productId?: number): NodeKind | undefined =>
  ADAPTERS.find(
    (kind) =>
      kind.api === api &&
      kind.ids.some((it) => it.vendorId === vendorId && it.productId === productId),
  );

export const linuxKindAt = (path: string): LinuxKind | undefined =>
  LINUX_ADAPTERS.find(({ fileName }) => fileName.test(basename(path)));

const isAdapterOn =
  (api: NodeApi): IdFilter =>
  (vendorId, productId) =>
    kindByIds(api, vendorId, productId) !== undefined;

/** An FT232H and an MCP2221 also show as serial ports, which lead to neither bus. */
const isOnlyAPort = ({ vendorId, productId }: Listed): boolean =>
  !kindByIds('usb', vendorId, productId) && !kindByIds('hid', vendorId, productId);

const LISTERS: Record<NodeApi, () => Promise<Listed[]>> = {
  usb: () => listUsb(isAdapterOn('usb')),
  hid: () => listHid(isAdapterOn('hid')),
  serial: async () => (await listSerial()).filter(isOnlyAPort),
  linux: listLinuxBuses,
};

/** A way that does not work, as for want of its package, gives a warning and hides no other. */
export async function listPluggedIn(
  apis: readonly NodeApi[] = ['usb', 'hid', 'serial', 'linux'],
): Promise<{ devices: PluggedIn[]; warnings: string[] }> {
  const devices: PluggedIn[] = [];
  const warnings: string[] = [];
  for (const api of apis) {
    try {
      for (const listed of await LISTERS[api]()) {
        const { path, vendorId, productId } = listed;
        const kind = api === 'linux' ? linuxKindAt(path) : kindByIds(api, vendorId, productId);
        devices.push({ ...listed, api, kind });
      }
    } catch (error) {
      warnings.push(messageOf(error));
    }
  }
  return { devices, warnings };
}

export function deviceInfo(device: PluggedIn): DeviceInfo {
  const { kind, path, description, serialNumber, vendorId, productId, problem } = device;
  return {
    adapter: kind?.id ?? null,
    name:
      (kind?.api === 'linux' ? description : undefined) ??
      kind?.name ??
      description ??
      'Serial port',
    path,
    serialNumber: serialNumber ?? null,
    vendorId: vendorId ?? null,
    productId: productId ?? null,
    problem: problem ?? null,
  };
}

/** Each problem once, after the paths of the devices that have it. */
export function problemsOf(devices: readonly Listed[]): string[] {
  const problems = new Set(devices.flatMap(({ problem }) => problem ?? []));
  return [...problems].map((problem) => {
    const paths = devices.filter((it) => it.problem === problem).map(({ path }) => path);
    return `${paths.join(', ')}: ${problem}`;
  });
}
