import type { Clock } from '../../bus/clock.ts';
import { hexByte } from '../../bus/hex.ts';
import { Violation } from '../target.ts';
import { UsbEmulator } from '../usb-emulator.ts';
import type { FtdiBoard } from './board.ts';
import { EmulatedMpsse, type Silicon } from './engine.ts';
import { Pipes, STATUS } from './pipes.ts';

export interface FtdiOptions {
  /** 512, or 64 behind a full-speed hub. */
  readonly packetSize?: number;
  /** How long one pin command takes. Sources say 0.15 to 0.5; the shorter is the stricter. */
  readonly pinCommandUs?: number;
  /**
   * How many unread bytes outlive a purge, because they have left the FIFO for the USB endpoint.
   */
  readonly unpurgedBytes?: number;
}

const FTDI_CHIPS = {
  ft232h: { productId: 0x6014, deviceVersionMajor: 9, fifoBytes: 1024, missing: [] },
  ft2232h: { productId: 0x6010, deviceVersionMajor: 7, fifoBytes: 4096, missing: [0x9e] },
  ft4232h: {
    productId: 0x6011,
    deviceVersionMajor: 8,
    fifoBytes: 2048,
    missing: [0x9e, 0x82, 0x83],
  },
};

const REQUEST = {
  reset: 0x00,
  setModemLines: 0x01,
  setFlowControl: 0x02,
  setBaudRate: 0x03,
  setFraming: 0x04,
  getStatus: 0x05,
  setEventCharacter: 0x06,
  setErrorCharacter: 0x07,
  setLatency: 0x09,
  getLatency: 0x0a,
  setBitMode: 0x0b,
  getPins: 0x0c,
  readEeprom: 0x90,
};
const RESET = { channel: 0, commandFifo: 1, replyFifo: 2 };
const BIT_MODE = { uart: 0, mpsse: 2 };
const BLANK_EEPROM_WORD = [0xff, 0xff];

/** Serial drivers and libftdi send these on opening. They mean nothing to the MPSSE. */
const UART_SETTINGS = [
  REQUEST.setModemLines,
  REQUEST.setFlowControl,
  REQUEST.setBaudRate,
  REQUEST.setFraming,
  REQUEST.setEventCharacter,
  REQUEST.setErrorCharacter,
];

const isVendorRequest = ({ requestType, recipient }: USBControlTransferParameters): boolean =>
  requestType === 'vendor' && recipient === 'device';

/** The index's low byte names the channel: 1 for A, or 0 from hosts that know only one. */
const isForChannelA = (setup: USBControlTransferParameters): boolean =>
  isVendorRequest(setup) && (setup.index & 0xff) <= 1;

const unexpected = ({ request, value, index }: USBControlTransferParameters): Violation =>
  new Violation(`Unexpected request ${hexByte(request)} (${value}, ${index}).`);

/** Channel A of an FT232H, FT2232H or FT4232H. */
export class EmulatedFtdi extends UsbEmulator {
  private readonly silicon: Silicon;
  private readonly pipes: Pipes;
  private readonly unpurgedBytes: number;
  private engine: EmulatedMpsse;
  private inMpsse = false;

  constructor(
    chip: keyof typeof FTDI_CHIPS,
    readonly board: FtdiBoard,
    private readonly clock: Clock,
    { packetSize = 512, pinCommandUs = 0.15, unpurgedBytes = 0 }: FtdiOptions = {},
  ) {
    const endpoints = [
      { endpointNumber: 1, direction: 'in', type: 'bulk', packetSize },
      { endpointNumber: 2, direction: 'out', type: 'bulk', packetSize },
    ] as const;
    super({ vendorId: 0x0403, ...FTDI_CHIPS[chip], endpoints }, board.faults);
    this.unpurgedBytes = unpurgedBytes;
    this.silicon = { ...FTDI_CHIPS[chip], pinCommandUs };
    board.setMode('uart');
    this.engine = new EmulatedMpsse(board, this.silicon, clock.nowUs());
    // What an earlier program left unread.
    this.engine.replies.push(0xfa, 0xab, 0x00);
    this.pipes = new Pipes(clock, packetSize, {
      engine: () => this.engine,
      takeDelayMs: () => this.takeDelayMs(),
      halt: (error) => this.halt(error),
    });
  }

  get stats(): { usbRoundTrips: number; busBytes: number } {
    return { usbRoundTrips: this.pipes.roundTrips, busBytes: this.board.busBytes };
  }

  protected controlOut(setup: USBControlTransferParameters): void {
    const { request, value } = setup;
    if (!isForChannelA(setup)) throw unexpected(setup);
    if (request === REQUEST.reset && Object.values(RESET).includes(value)) this.purge(value);
    else if (request === REQUEST.setLatency && value >= 1 && value <= 255)
      this.pipes.latencyMs = value;
    else if (request === REQUEST.setBitMode && Object.values(BIT_MODE).includes(value >> 8))
      this.setBitMode(value >> 8);
    else if (!UART_SETTINGS.includes(request)) throw unexpected(setup);
  }

  protected controlIn(setup: USBControlTransferParameters): number[] {
    const { request } = setup;
    if (isVendorRequest(setup) && request === REQUEST.readEeprom) return BLANK_EEPROM_WORD;
    if (!isForChannelA(setup)) throw unexpected(setup);
    if (request === REQUEST.getLatency) return [this.pipes.latencyMs];
    if (request === REQUEST.getStatus) return STATUS;
    if (request === REQUEST.getPins) return [this.engine.lines];
    throw unexpected(setup);
  }

  protected write(data: Uint8Array, signal?: AbortSignal): Promise<USBOutTransferResult> {
    if (!this.inMpsse) throw new Violation('Data was sent outside MPSSE mode.');
    return this.pipes.write(data, signal);
  }

  protected read(length: number, signal?: AbortSignal): Promise<USBInTransferResult> {
    return this.pipes.read(length, signal);
  }

  protected failPending(error: unknown): void {
    this.pipes.failPending(error);
  }

  private purge(fifo: number): void {
    if (fifo === RESET.commandFifo) this.engine.commands = [];
    if (fifo === RESET.replyFifo) {
      this.engine.replies.splice(this.unpurgedBytes);
      this.engine.flushed = 0;
    }
  }

  /** The engine starts afresh, but unread replies stay in their FIFO. */
  private setBitMode(mode: number): void {
    const { replies, timeUs } = this.engine;
    this.inMpsse = mode === BIT_MODE.mpsse;
    this.board.setMode(this.inMpsse ? 'mpsse' : 'uart');
    this.engine = new EmulatedMpsse(this.board, this.silicon, Math.max(timeUs, this.clock.nowUs()));
    this.engine.replies = replies;
  }
}
