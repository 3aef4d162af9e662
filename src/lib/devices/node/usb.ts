/** Finding adapters on USB. */
import { promisify } from 'node:util';
import type { Device } from 'usb';
import { BusError, unavailable } from '../../bus/error.ts';
import type { IdFilter, Listed } from './listed.ts';
import { loadUsb } from './packages.ts';
import { isOpen, NodeUsbDevice, usbError } from './usb-device.ts';

export async function listUsb(isWanted: IdFilter): Promise<Listed[]> {
  const listed: Listed[] = [];
  for (const device of await usbDevices()) {
    const { idVendor: vendorId, idProduct: productId } = device.deviceDescriptor;
    if (!isWanted(vendorId, productId)) continue;
    const details = await serialNumberOf(device).then(
      (serialNumber) => ({ serialNumber }),
      (error: unknown) => ({ problem: usbError(error).message }),
    );
    listed.push({ path: pathOf(device), vendorId, productId, ...details });
  }
  return listed;
}

export async function usbDeviceAt(path: string): Promise<NodeUsbDevice> {
  const device = (await usbDevices()).find((it) => pathOf(it) === path);
  if (!device) throw new BusError({ kind: 'disconnected' });
  return new NodeUsbDevice(device);
}

async function usbDevices(): Promise<Device[]> {
  const { usb, getDeviceList } = await loadUsb();
  if (usb.INIT_ERROR) throw unavailable('This system gives no access to USB.');
  return getDeviceList();
}

/** The bus and the chain of hub ports, which stay the same as long as the same socket is used. */
const pathOf = ({ busNumber, portNumbers, deviceAddress }: Device): string =>
  `usb:${busNumber}-${portNumbers?.join('.') ?? deviceAddress}`;

/** The package has one object for each device, so one that a connection has open must stay open. */
async function serialNumberOf(device: Device): Promise<string | undefined> {
  const wasOpen = isOpen(device);
  if (!wasOpen) device.open();
  try {
    const readString = promisify(device.getStringDescriptor.bind(device));
    return await readString(device.deviceDescriptor.iSerialNumber).catch(() => undefined);
  } finally {
    if (!wasOpen) device.close();
  }
}
