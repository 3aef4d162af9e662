/** The two tables by which usb-redir announces a device, each with 32 entries to a row. */
import { littleEndian } from '../../../src/lib/bus/bytes.ts';
import { CONTROL, word, type Description } from './descriptors.ts';
import { IN } from './peripheral.ts';

const UNUSED_ENDPOINT = 255;

const row = (entry: (index: number) => number): number[] =>
  Array.from({ length: 32 }, (_, index) => entry(index));

export function interfaceTable({ interfaces }: Description): number[] {
  return [
    ...littleEndian(interfaces.length, 4),
    ...row((number) => number),
    ...[0, 1, 2].flatMap((part) => row((number) => interfaces[number]?.usbClass[part] ?? 0)),
  ];
}

/** An endpoint's slot is its number, plus 16 for IN. */
export function endpointTable({ interfaces, controlPacketSize }: Description): number[] {
  const control = { type: CONTROL, packetSize: controlPacketSize, intervalMs: 0, owner: 0 };
  const slots = new Map([0, 16].map((slot) => [slot, control]));
  for (const [owner, { endpoints }] of interfaces.entries()) {
    for (const { address, ...endpoint } of endpoints) {
      slots.set((address & 0x0f) + (address & IN ? 16 : 0), { ...endpoint, owner });
    }
  }
  return [
    ...row((slot) => slots.get(slot)?.type ?? UNUSED_ENDPOINT),
    ...row((slot) => slots.get(slot)?.intervalMs ?? 0),
    ...row((slot) => slots.get(slot)?.owner ?? 0),
    ...row((slot) => slots.get(slot)?.packetSize ?? 0).flatMap(word),
  ];
}
