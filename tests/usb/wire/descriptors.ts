/** How a device describes itself to a host (USB 2.0, §9.6). */
import { littleEndian } from '../../../src/lib/bus/bytes.ts';
import type { Request } from './peripheral.ts';

/** Class, subclass and protocol. */
export type UsbClass = readonly [number, number, number];

export const [CONTROL, BULK, INTERRUPT] = [0, 2, 3];

export interface Endpoint {
  readonly address: number;
  readonly type: number;
  readonly packetSize: number;
  readonly intervalMs: number;
}

export interface Interface {
  readonly usbClass: UsbClass;
  readonly endpoints: readonly Endpoint[];
  /** Descriptors that go before and after the interface's own. */
  readonly association?: readonly number[];
  readonly classDescriptors?: readonly number[];
  readonly hidReports?: readonly number[];
}

export interface Description {
  readonly vendorId: number;
  readonly productId: number;
  readonly release: number;
  readonly isHighSpeed?: boolean;
  readonly controlPacketSize: number;
  readonly usbClass: UsbClass;
  readonly manufacturer?: string;
  readonly product?: string;
  readonly serialNumber?: string;
  readonly interfaces: readonly Interface[];
}

const TYPE = {
  device: 1,
  configuration: 2,
  string: 3,
  interface: 4,
  endpoint: 5,
  qualifier: 6,
  hidReports: 0x22,
};
const [GET_STATUS, CLEAR_FEATURE, GET_DESCRIPTOR] = [0, 1, 6];
const US_ENGLISH = 0x0409;
const BUS_POWERED_AT_100_MA = [0x80, 50];

export const word = (value: number): number[] => [...littleEndian(value, 2)];

export const descriptor = (type: number, ...body: number[]): number[] => [
  body.length + 2,
  type,
  ...body,
];

/** The reply to a standard request; `undefined` for one that the device refuses. */
export function standardReply(device: Description, request: Request): number[] | undefined {
  if (request.request === GET_STATUS) return [0, 0];
  if (request.request === CLEAR_FEATURE) return [];
  if (request.request !== GET_DESCRIPTOR) return undefined;

  const { manufacturer, product, serialNumber } = device;
  const strings = [manufacturer, product, serialNumber];
  const basics = [...word(0x0200), ...device.usbClass, device.controlPacketSize];
  switch (request.value >> 8) {
    case TYPE.device: {
      const ids = [device.vendorId, device.productId, device.release].flatMap(word);
      const stringNumbers = strings.map((text, index) => (text ? index + 1 : 0));
      return descriptor(TYPE.device, ...basics, ...ids, ...stringNumbers, 1);
    }
    case TYPE.qualifier:
      return device.isHighSpeed ? descriptor(TYPE.qualifier, ...basics, 1, 0) : undefined;
    case TYPE.configuration:
      return configuration(device);
    case TYPE.string: {
      const number = request.value & 0xff;
      if (number === 0) return descriptor(TYPE.string, ...word(US_ENGLISH));
      const text = strings[number - 1];
      return text ? descriptor(TYPE.string, ...Buffer.from(text, 'utf16le')) : undefined;
    }
    case TYPE.hidReports:
      return device.interfaces[request.index]?.hidReports?.slice();
    default:
      return undefined;
  }
}

function configuration({ interfaces }: Description): number[] {
  const parts = interfaces.flatMap((it, number) => [
    ...(it.association ?? []),
    ...descriptor(TYPE.interface, number, 0, it.endpoints.length, ...it.usbClass, 0),
    ...(it.classDescriptors ?? []),
    ...it.endpoints.flatMap(({ address, type, packetSize, intervalMs }) =>
      descriptor(TYPE.endpoint, address, type, ...word(packetSize), intervalMs),
    ),
  ]);
  const head = [...word(9 + parts.length), interfaces.length, 1, 0, ...BUS_POWERED_AT_100_MA];
  return [...descriptor(TYPE.configuration, ...head), ...parts];
}
