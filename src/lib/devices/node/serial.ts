/** Web Serial's interface on top of `@serialport/bindings-cpp`. */
import type { SerialDevice } from '../../bus/devices.ts';
import { BusError, messageOf, unavailable } from '../../bus/error.ts';
import type { Listed } from './listed.ts';
import { heldByAnother, needsGroup, notThere } from './obstacles.ts';
import { loadSerial } from './packages.ts';

const READ_BYTES = 4096;

/** The part of the package that is used. Its own types are not reachable through its exports. */
interface Binding {
  list(): Promise<PortInfo[]>;
  open(options: { path: string; baudRate: number }): Promise<Port>;
}

interface PortInfo {
  readonly path: string;
  /** In hex, like `productId`. */
  readonly vendorId?: string;
  readonly productId?: string;
  readonly serialNumber?: string;
  readonly manufacturer?: string;
}

interface Port {
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  set(lines: { dtr: boolean; rts: boolean; lowLatency: boolean }): Promise<void>;
  drain(): Promise<void>;
  close(): Promise<void>;
}

/** Only ports on USB: a PC reports dozens of built-in ones that lead nowhere. */
export async function listSerial(): Promise<Listed[]> {
  const binding: Binding = (await loadSerial()).autoDetect();
  const ports = await binding.list().catch((cause: unknown) => {
    const reason = `Serial ports cannot be listed (${messageOf(cause)}), but can be opened by their paths.`;
    throw unavailable(reason, undefined, cause);
  });
  return ports.flatMap(({ path, vendorId, productId, serialNumber, manufacturer }) =>
    vendorId && productId
      ? {
          path,
          vendorId: parseInt(vendorId, 16),
          productId: parseInt(productId, 16),
          serialNumber,
          description: manufacturer && `Serial port (${manufacturer})`,
        }
      : [],
  );
}

export const serialPortAt = async (path: string): Promise<NodeSerialPort> =>
  new NodeSerialPort((await loadSerial()).autoDetect(), path);

export class NodeSerialPort implements SerialDevice {
  readable: ReadableStream<Uint8Array> | null = null;
  writable: WritableStream<Uint8Array> | null = null;

  private port: Port | undefined;
  /** The binding clears each line that a call leaves out, where Web Serial leaves it as it is. */
  private lines = { dtr: true, rts: true };

  constructor(
    private readonly binding: Binding,
    private readonly path: string,
  ) {}

  async open({ baudRate }: SerialOptions): Promise<void> {
    const { path } = this;
    const port = await this.binding.open({ path, baudRate }).catch((cause: unknown) => {
      throw openingError(path, cause);
    });
    this.port = port;
    // A browser asserts both lines on opening. On Windows the binding leaves RTS off.
    await this.setSignals({ dataTerminalReady: true, requestToSend: true });
    this.readable = new ReadableStream({
      pull: async (controller) => {
        const buffer = Buffer.alloc(READ_BYTES);
        const { bytesRead } = await this.use(port, () => port.read(buffer, 0, READ_BYTES));
        controller.enqueue(Uint8Array.from(buffer.subarray(0, bytesRead)));
      },
    });
    this.writable = new WritableStream({
      write: (bytes) => this.use(port, () => port.write(Buffer.from(bytes))),
      close: () => this.use(port, () => port.drain()),
    });
  }

  async close(): Promise<void> {
    const { port } = this;
    this.port = undefined;
    this.readable = this.writable = null;
    await port?.close();
  }

  /** A port without modem lines, such as a pseudo-terminal, refuses this and works all the same. */
  async setSignals({ dataTerminalReady, requestToSend }: SerialOutputSignals): Promise<void> {
    const { dtr, rts } = this.lines;
    this.lines = { dtr: dataTerminalReady ?? dtr, rts: requestToSend ?? rts };
    // On Linux, low latency has an FTDI chip pass a short reply on after 1 ms instead of 16 ms.
    const options = { ...this.lines, lowLatency: true };
    await this.port?.set(options).catch(() => undefined);
  }

  /**
   * The binding fails a read or a write only if the port has gone. It has to be closed then, or a
   * pending read would retry for ever.
   */
  private async use<T>(port: Port, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      if (this.port === port) await this.close().catch(() => undefined);
      throw new BusError({ kind: 'disconnected' }, { cause });
    }
  }
}

function openingError(path: string, cause: unknown): BusError {
  const message = messageOf(cause);
  if (message.includes('Permission denied')) return needsGroup(path, 'dialout', cause);
  // "Access denied" is how Windows says that a port is open elsewhere.
  if (/Cannot lock port|Access denied|busy/.test(message)) return heldByAnother(cause);
  if (/No such file|File not found/.test(message)) return notThere(path, cause);
  if (/Inappropriate ioctl|Is a directory/.test(message))
    return unavailable(`${path} is not a serial port.`, undefined, cause);
  return unavailable(`${path} could not be opened: ${message}.`, undefined, cause);
}
