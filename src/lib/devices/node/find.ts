/** From an adapter's id, a path or a serial number to one device. Nothing is opened on a guess. */
import { realpath } from 'node:fs/promises';
import type { LinuxDevice } from '../../adapters/linux/device.ts';
import type { Device } from '../../bus/devices.ts';
import { unavailable } from '../../bus/error.ts';
import type { Bus } from '../../bus/ops.ts';
import { onBoard } from '../../session/board.ts';
import type { FoundDevice } from '../../session/found-device.ts';
import { Refusal } from '../../model/finding.ts';
import { hidDeviceAt, KERNEL_DRIVER_ADVICE } from './hid.ts';
import { linuxBusAt } from './linux.ts';
import {
  linuxKindAt,
  listPluggedIn,
  NODE_ADAPTERS,
  problemsOf,
  type NodeKind,
  type PluggedIn,
} from './list.ts';
import type { Listed } from './listed.ts';
import { serialPortAt } from './serial.ts';
import { usbDeviceAt } from './usb.ts';

export interface DeviceChoice {
  readonly adapter?: string | undefined;
  /** A path or a serial number. */
  readonly device?: string | undefined;
  /** Only a MicroPython board has a choice of pins, so this also names the adapter. */
  readonly board?: string | undefined;
}

export interface NodeDevice extends FoundDevice<Device | LinuxDevice> {
  readonly path: string;
}

const SERIAL_IDS = NODE_ADAPTERS.filter(({ api }) => api === 'serial').map(({ id }) => id);

export async function findDevice({
  adapter,
  device: name,
  board,
}: DeviceChoice): Promise<NodeDevice> {
  const id = adapter ?? (board === undefined ? undefined : 'micropython');
  const kind = id === undefined ? undefined : onBoard(kindNamed(id), board);
  if (name === undefined) return onlyDevice(kind);
  if (name.trim() === '') throw new Refusal("The device's path or serial number is empty.");
  return namedDevice(name, kind);
}

/** `spi` for a device that has no other bus, so that it need not be said twice. */
export const impliedBus = ({ adapter, device = '' }: DeviceChoice): Bus | undefined =>
  (adapter ?? linuxKindAt(device)?.id) === 'spidev' ? 'spi' : undefined;

function kindNamed(id: string): NodeKind {
  const kind = NODE_ADAPTERS.find((it) => it.id === id);
  if (kind) return kind;
  const ids = NODE_ADAPTERS.map((it) => it.id).join(', ');
  throw new Refusal(`There is no adapter "${id}". There are: ${ids}.`);
}

/** A serial port may lead to a power supply, and a board's bus to its own chips: those must be named. */
async function onlyDevice(wanted: NodeKind | undefined): Promise<NodeDevice> {
  if (wanted?.ids.length === 0) {
    throw new Refusal(
      `The ${wanted.name} cannot be detected automatically. Give the path of its device.`,
    );
  }
  const { devices, warnings } = await listPluggedIn(wanted ? [wanted.api] : ['usb', 'hid']);
  const [first, ...others] = devices.filter(({ kind }) => !wanted || kind === wanted);
  if (!first?.kind) {
    const missing = wanted
      ? `No ${wanted.name} was found.`
      : 'No USB adapter was found. For a serial port or a Linux bus, give the path of the device.';
    const mayBeHidden = wanted?.api === 'hid' && process.platform === 'linux' && !warnings.length;
    const hint = `The Linux driver hid_mcp2221 may be using it. ${KERNEL_DRIVER_ADVICE}`;
    throw unavailable([missing, ...(mayBeHidden ? [hint] : warnings)].join('\n'));
  }
  if (others.length > 0) throw ambiguous('Several adapters are plugged in', [first, ...others]);
  return deviceOf(first.kind, first);
}

async function namedDevice(name: string, wanted: NodeKind | undefined): Promise<NodeDevice> {
  const isFile = /[/\\]|^COM\d+$/i.test(name);
  // A link such as those in /dev/serial/by-id leads to the name that the system lists.
  const path = name.startsWith('/') ? await realpath(name).catch(() => name) : name;
  const bus = isFile ? linuxKindAt(path) : undefined;
  if (bus && wanted && bus !== wanted) throw wrongKind(name, bus, wanted);
  const known = bus ?? wanted;
  if (isFile && (known?.api === 'serial' || known?.api === 'linux'))
    return deviceOf(known, { path: name });

  const { devices, warnings } = await listPluggedIn(wanted && [wanted.api]);
  const [first, ...others] = devices.filter((it) => it.path === path || it.serialNumber === name);
  if (first && others.length > 0)
    throw ambiguous(`Several devices have the serial number ${name}`, [first, ...others]);
  const kind = wanted ?? first?.kind;
  if (!kind && (first || isFile)) {
    throw new Refusal(
      `The type of ${name} cannot be detected. If it is a serial port, give the adapter type: ${SERIAL_IDS.join(', ')}.`,
    );
  }
  if (!first || !kind) {
    const missing = `No ${wanted?.name ?? 'adapter'} has the path or serial number "${name}".`;
    // The serial number of a device that may not be opened cannot be read.
    throw unavailable([missing, ...warnings, ...problemsOf(devices)].join('\n'));
  }
  if (first.api !== 'serial' && first.kind && first.kind !== kind)
    throw wrongKind(name, first.kind, kind);
  return deviceOf(kind, first);
}

async function deviceOf(kind: NodeKind, listed: Listed): Promise<NodeDevice> {
  const { path, problem } = listed;
  if (problem) throw unavailable(problem);
  const wrap = {
    usb: () => usbDeviceAt(path),
    hid: () => hidDeviceAt(listed),
    serial: () => serialPortAt(path),
    linux: () => linuxBusAt(path),
  }[kind.api];
  return { kind, path, device: await wrap() };
}

const wrongKind = (name: string, found: NodeKind, wanted: NodeKind): Refusal =>
  new Refusal(`The adapter at ${name} is ${found.id}, not ${wanted.id}.`);

const ambiguous = (problem: string, devices: readonly PluggedIn[]): Refusal =>
  new Refusal(`${problem}. Choose one by its path: ${devices.map(({ path }) => path).join(', ')}.`);
