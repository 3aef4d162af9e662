import type { UsbDevice } from '../bus/devices.ts';
import { Emulator, failedToExecute, type WiringFaults } from './emulator.ts';
import { cancelled } from './transfer-queue.ts';

export interface UsbIdentity {
  readonly vendorId: number;
  readonly productId: number;
  readonly deviceVersionMajor: number;
  readonly endpoints: readonly {
    endpointNumber: number;
    direction: USBDirection;
    type: USBEndpointType;
    packetSize: number;
  }[];
}

const failure = (method: string, name: string, message: string): DOMException =>
  failedToExecute('USBDevice', method, name, message);

/** WebUSB's rules for opening, configuring and claiming a device with one interface. */
export abstract class UsbEmulator extends Emulator implements UsbDevice {
  readonly vendorId: number;
  readonly productId: number;
  readonly deviceVersionMajor: number;
  /** The system has selected the only configuration before a browser sees the device. */
  configuration: UsbDevice['configuration'];

  private state: 'closed' | 'opened' | 'claimed' = 'closed';
  private isOpeningOrClosing = false;

  constructor(
    private readonly identity: UsbIdentity,
    faults: WiringFaults,
  ) {
    super(faults);
    this.vendorId = identity.vendorId;
    this.productId = identity.productId;
    this.deviceVersionMajor = identity.deviceVersionMajor;
    this.configuration = this.onlyConfiguration();
  }

  get opened(): boolean {
    return this.plugged && this.state !== 'closed';
  }

  async open(): Promise<void> {
    await this.openOrClose('open');
    if (this.state === 'closed') this.state = 'opened';
  }

  async close(): Promise<void> {
    await this.openOrClose('close');
    this.state = 'closed';
    this.failPending(cancelled());
  }

  async selectConfiguration(value: number): Promise<void> {
    this.requireOpened('selectConfiguration');
    if (value !== 1) {
      throw failure('selectConfiguration', 'NotFoundError', 'The configuration does not exist.');
    }
    this.configuration = this.onlyConfiguration();
  }

  async claimInterface(number: number): Promise<void> {
    this.requireOpened('claimInterface');
    if (!this.configuration) {
      const message = 'The device must have a configuration selected.';
      throw failure('claimInterface', 'InvalidStateError', message);
    }
    if (number !== 0) {
      throw failure('claimInterface', 'NotFoundError', 'The interface does not exist.');
    }
    this.state = 'claimed';
  }

  async controlTransferOut(setup: USBControlTransferParameters): Promise<USBOutTransferResult> {
    this.requireOpened('controlTransferOut');
    this.strictly(() => this.controlOut(setup));
    return { status: 'ok', bytesWritten: 0 };
  }

  async controlTransferIn(
    setup: USBControlTransferParameters,
    length: number,
  ): Promise<USBInTransferResult> {
    this.requireOpened('controlTransferIn');
    return inResult(this.strictly(() => this.controlIn(setup)).slice(0, length), length);
  }

  /** The signal cancels this one transfer, which a kernel can do and WebUSB cannot. */
  async transferOut(
    endpoint: number,
    data: Uint8Array,
    signal?: AbortSignal,
  ): Promise<USBOutTransferResult> {
    this.requireEndpoint('transferOut', endpoint, 'out');
    return this.strictly(() => this.write(data, signal));
  }

  /** The signal works as for `transferOut`. */
  async transferIn(
    endpoint: number,
    length: number,
    signal?: AbortSignal,
  ): Promise<USBInTransferResult> {
    this.requireEndpoint('transferIn', endpoint, 'in');
    return this.read(length, signal);
  }

  protected abstract controlOut(setup: USBControlTransferParameters): void;
  protected abstract controlIn(setup: USBControlTransferParameters): number[];
  protected abstract write(data: Uint8Array, signal?: AbortSignal): Promise<USBOutTransferResult>;
  protected abstract read(length: number, signal?: AbortSignal): Promise<USBInTransferResult>;

  private onlyConfiguration(): UsbDevice['configuration'] {
    return { interfaces: [{ alternate: { endpoints: this.identity.endpoints } }] };
  }

  /** Neither is done at once, and Chromium refuses every other call meanwhile. */
  private async openOrClose(method: 'open' | 'close'): Promise<void> {
    this.requireReady(method);
    this.isOpeningOrClosing = true;
    await Promise.resolve();
    this.isOpeningOrClosing = false;
  }

  private requireReady(method: string): void {
    if (this.violation) throw this.violation;
    if (!this.plugged) throw failure(method, 'NotFoundError', 'The device was disconnected.');
    if (this.isOpeningOrClosing) {
      const message = 'An operation that changes the device state is in progress.';
      throw failure(method, 'InvalidStateError', message);
    }
  }

  private requireOpened(method: string): void {
    this.requireReady(method);
    if (!this.opened)
      throw failure(method, 'InvalidStateError', 'The device must be opened first.');
  }

  private requireEndpoint(method: string, number: number, direction: USBDirection): void {
    this.requireOpened(method);
    const exists = this.identity.endpoints.some(
      (it) => it.endpointNumber === number && it.direction === direction && it.type === 'bulk',
    );
    if (exists && this.state === 'claimed') return;
    const message =
      'The specified endpoint is not part of a claimed and selected alternate interface.';
    throw failure(method, 'NotFoundError', message);
  }
}

/** USB calls it babble when a device sends more than the host asked for. */
export const inResult = (bytes: number[], length: number): USBInTransferResult => ({
  status: bytes.length > length ? 'babble' : 'ok',
  data: new DataView(Uint8Array.from(bytes.slice(0, length)).buffer),
});
