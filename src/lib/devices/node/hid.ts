/** WebHID's interface on top of `node-hid`, for devices that do not number their reports. */
import { once } from 'node:events';
import { readlink } from 'node:fs/promises';
import { createServer } from 'node:net';
import { basename } from 'node:path';
import type { HIDAsync } from 'node-hid';
import { blacklistModule } from '../../adapters/linux-setup.ts';
import type { HidDevice, ReportListener } from '../../bus/devices.ts';
import { BusError, messageOf, unavailable } from '../../bus/error.ts';
import type { IdFilter, Listed } from './listed.ts';
import { heldByAnother, needsUdevRule } from './obstacles.ts';
import { loadHid } from './packages.ts';

export const KERNEL_DRIVER_ADVICE = `Use the /dev/i2c-N device that it creates, or else run the following and plug the adapter in again.\n${blacklistModule('hid_mcp2221')}`;

export async function listHid(isWanted: IdFilter): Promise<Listed[]> {
  const devices = await (await loadHid()).devicesAsync();
  const listed: Listed[] = [];
  for (const { path, vendorId, productId, serialNumber } of devices) {
    if (!path || !isWanted(vendorId, productId)) continue;
    const problem = (await hasKernelDriver(path))
      ? `The Linux driver hid_mcp2221 is using the adapter. ${KERNEL_DRIVER_ADVICE}`
      : undefined;
    listed.push({ path, vendorId, productId, serialNumber: serialNumber || undefined, problem });
  }
  return listed;
}

/** Before 2023, hid_mcp2221 left the device visible, and could crash on a reply that was not its own. */
async function hasKernelDriver(path: string): Promise<boolean> {
  const link = `/sys/class/hidraw/${basename(path)}/device/driver`;
  return basename(await readlink(link).catch(() => '')) === 'mcp2221';
}

export async function hidDeviceAt({ path, vendorId, productId }: Listed): Promise<NodeHidDevice> {
  const { HIDAsync } = await loadHid();
  return new NodeHidDevice(vendorId ?? 0, productId ?? 0, {
    open: () => HIDAsync.open(path),
    lock: () => lock(path),
  });
}

export interface HidAccess {
  open(): Promise<HIDAsync>;
  /** Keeps other programs away, and gives the function that lets them in again. */
  lock(): Promise<() => void>;
}

export class NodeHidDevice implements HidDevice {
  private held: { handle: HIDAsync; unlock: () => void } | undefined;
  private isLost = false;
  private readonly listeners = new Set<ReportListener>();

  constructor(
    readonly vendorId: number,
    readonly productId: number,
    private readonly access: HidAccess,
  ) {}

  get opened(): boolean {
    return this.held !== undefined;
  }

  async open(): Promise<void> {
    const unlock = await this.access.lock();
    const handle = await this.access.open().catch((cause: unknown) => {
      unlock();
      throw openingError(cause);
    });
    this.held = { handle, unlock };
    this.isLost = false;
    handle.on('error', () => (this.isLost = true));
    handle.on('data', (report: Buffer) => {
      const data = new DataView(report.buffer, report.byteOffset, report.length);
      for (const listener of this.listeners) listener({ reportId: 0, data });
    });
  }

  async close(): Promise<void> {
    const { held } = this;
    this.held = undefined;
    await held?.handle.close().finally(held.unlock);
  }

  async sendReport(reportId: number, data: Uint8Array): Promise<void> {
    if (!this.held || this.isLost) throw new BusError({ kind: 'disconnected' });
    await this.held.handle.write([reportId, ...data]).catch((cause: unknown) => {
      throw new BusError({ kind: 'disconnected' }, { cause });
    });
  }

  addEventListener(_: 'inputreport', listener: ReportListener): void {
    this.listeners.add(listener);
  }

  removeEventListener(_: 'inputreport', listener: ReportListener): void {
    this.listeners.delete(listener);
  }
}

function openingError(cause: unknown): BusError {
  const message = messageOf(cause);
  if (message.includes('Permission denied')) return needsUdevRule(cause);
  if (message.includes('exclusive access')) return heldByAnother(cause);
  if (message.includes('No such')) return new BusError({ kind: 'disconnected' }, { cause });
  return unavailable(`The adapter could not be opened: ${message}.`, undefined, cause);
}

/**
 * Linux and Windows let two programs open one HID device, and each then gets the other's replies.
 * A named socket serves as the lock, because the system frees it however its owner ends.
 */
async function lock(path: string): Promise<() => void> {
  if (process.platform === 'darwin') return () => undefined;
  const prefix = process.platform === 'win32' ? '\\\\.\\pipe\\' : '\0';
  const server = createServer((socket) => socket.destroy()).unref();
  server.listen(`${prefix}cogbench${path.replace(/\W/g, '-')}`);
  await once(server, 'listening').catch((cause: unknown) => {
    throw heldByAnother(cause);
  });
  return () => void server.close();
}
