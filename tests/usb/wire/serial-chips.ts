/** The USB chips in front of the serial adapters, whose emulators begin at the UART. */
import { chunks, fromLittleEndian } from '../../../src/lib/bus/bytes.ts';
import type { Clock } from '../../../src/lib/bus/clock.ts';
import type { SerialEmulator } from '../../../src/lib/sim/serial-emulator.ts';
import { Violation } from '../../../src/lib/sim/target.ts';
import { InEndpoint } from './in-endpoint.ts';
import { silence, type Peripheral, type Request } from './peripheral.ts';

const PACKET_BYTES = 64;
const DTR = 0x01;

const unexpected = ({ request, value }: Request): Violation =>
  new Violation(`Unexpected request ${request} (${value}) for a serial chip.`);

/** Powers a board up, with DTR at rest, and gives the function that writes to its UART. */
async function powerUp(
  board: SerialEmulator,
  onBytes: (bytes: Uint8Array) => void,
): Promise<(bytes: Uint8Array) => Promise<void>> {
  await board.open({ baudRate: 9600 });
  await board.setSignals({ dataTerminalReady: false });
  // A violation or an unplug ends the stream; the board itself keeps the first.
  board.readable?.pipeTo(new WritableStream({ write: onBytes })).catch(() => undefined);
  const writer = board.writable?.getWriter();
  return async (bytes) => writer?.write(bytes);
}

const CDC = { setLineCoding: 0x20, setControlLines: 0x22 };

/** Any CDC ACM serial port, such as the ATmega16U2 on an Uno. */
export async function cdcAcm(board: SerialEmulator, dataEndpoint: number): Promise<Peripheral> {
  const toHost = new InEndpoint(PACKET_BYTES);
  const write = await powerUp(board, (bytes) => {
    // No packet is full, so each ends a transfer.
    for (const packet of chunks(bytes, PACKET_BYTES - 1)) toHost.offer(packet);
  });
  return {
    async control(request, data) {
      if (request.request === CDC.setLineCoding) board.setBaudRate(fromLittleEndian(data, 0, 4));
      else if (request.request === CDC.setControlLines)
        await board.setSignals({ dataTerminalReady: (request.value & DTR) !== 0 });
      else throw unexpected(request);
      return undefined;
    },
    write: (_, data) => write(data),
    read: (endpoint, length, signal) =>
      endpoint === dataEndpoint ? toHost.read(length, signal) : silence(signal),
  };
}

const FTDI = {
  reset: 0x00,
  setModemLines: 0x01,
  setFlowControl: 0x02,
  setBaudRate: 0x03,
  setFraming: 0x04,
  getStatus: 0x05,
  setLatency: 0x09,
  getLatency: 0x0a,
  readEeprom: 0x90,
};
const FTDI_STATUS = [0x01, 0x60];
const EIGHT_BITS_NO_PARITY = 8;
/** The divisor's eighths, by their three-bit code (FTDI's AN232B-05). */
const EIGHTHS = [0, 4, 2, 1, 3, 5, 6, 7];

/** The code's top bit is in the index's high byte; Linux puts the channel in the low one. */
function ftdiBaudRate({ value, index }: Request): number {
  const eighths = EIGHTHS[(value >> 14) | (((index >> 8) & 1) << 2)] ?? 0;
  return 3e6 / ((value & 0x3fff) + eighths / 8);
}

/** Every packet leads with two status bytes. One that is not full waits for the latency timer. */
export async function ft230x(board: SerialEmulator, clock: Clock): Promise<Peripheral> {
  const toHost = new InEndpoint(PACKET_BYTES);
  const held: number[] = [];
  const room = PACKET_BYTES - FTDI_STATUS.length;
  let latencyMs = 16;
  let cancelTimer: (() => void) | undefined;

  const sendPacket = (): void => toHost.offer([...FTDI_STATUS, ...held.splice(0, room)]);
  function restartTimer(): void {
    cancelTimer?.();
    cancelTimer = clock.after(latencyMs, () => {
      cancelTimer = undefined;
      sendPacket();
    });
  }
  const write = await powerUp(board, (bytes) => {
    held.push(...bytes);
    while (held.length >= room) sendPacket();
    if (!cancelTimer) restartTimer();
  });

  return {
    async control(request) {
      switch (request.request) {
        case FTDI.getStatus:
          return FTDI_STATUS;
        case FTDI.getLatency:
          return [latencyMs];
        case FTDI.readEeprom:
          return Array(request.length).fill(0);
        case FTDI.setLatency:
          return void (latencyMs = request.value);
        case FTDI.setBaudRate:
          return void board.setBaudRate(ftdiBaudRate(request));
        case FTDI.setFraming:
          if (request.value !== EIGHT_BITS_NO_PARITY) throw unexpected(request);
          return undefined;
        // The I2CDriver has no use for the modem lines.
        case FTDI.reset:
        case FTDI.setModemLines:
        case FTDI.setFlowControl:
          return undefined;
        default:
          throw unexpected(request);
      }
    },
    write: (_, data) => write(data),
    read(_, length, signal) {
      if (!cancelTimer) restartTimer();
      return toHost.read(length, signal);
    },
  };
}
