/**
 * The MCP2221's I²C engine. Each step runs on the virtual bus at once, and the engine reports itself
 * busy until that step's time has passed.
 */
import type { ByteBus } from '../byte-bus.ts';
import { Violation } from '../target.ts';

export interface EngineOptions {
  /**
   * What a write of no bytes does: address the target, nothing, or address it and wait for data.
   */
  readonly emptyWrite?: 'probes' | 'ignored' | 'waits';
  /**
   * How a NACK of data shows: as the NACK state, as a byte count that stops short, or not at all.
   */
  readonly dataNack?: 'state' | 'count' | 'hidden';
  /** The state shown while a long write waits for its next chunk. Linux accepts only 0. */
  readonly betweenChunks?: 0x40 | 0;
  /**
   * A cancel with nothing to cancel: libraries report that it jams the engine, yet Linux sends one.
   */
  readonly idleCancel?: 'jams' | 'harmless';
}

const CHUNK_BYTES = 60;
const STATE = {
  idle: 0x00,
  startTimeout: 0x12,
  nack: 0x25,
  wantsData: 0x40,
  writing: 0x41,
  holding: 0x45,
  reading: 0x50,
  chunkReady: 0x54,
  lastChunkReady: 0x55,
  stopping: 0x60,
  stopTimeout: 0x62,
};

export class EmulatedI2cEngine {
  requested = 0;
  transferred = 0;
  addressByte = 0;
  sawNack = false;
  hasBeenUsed = false;
  sawStrayEdge = false;

  private stateWhenDone: number = STATE.idle;
  private stateWhileBusy: number = STATE.idle;
  private unwritten = 0;
  private holds = false;
  private chunk: number[] = [];

  constructor(
    private readonly bus: ByteBus,
    private readonly options: EngineOptions,
  ) {}

  stateAt(nowUs: number): number {
    return nowUs < this.bus.timeUs ? this.stateWhileBusy : this.stateWhenDone;
  }

  reportedStateAt(nowUs: number): number {
    const state = this.stateAt(nowUs);
    const isBetweenChunks = state === STATE.wantsData && this.unwritten > 0;
    return isBetweenChunks ? (this.options.betweenChunks ?? state) : state;
  }

  /** Starts a transfer, or takes a write's next chunk. `false` if the engine is too busy for it. */
  transfer(
    command: number,
    length: number,
    addressByte: number,
    data: Uint8Array,
    nowUs: number,
  ): boolean {
    const state = this.stateAt(nowUs);
    const isRead = command === 0x91 || command === 0x93;
    if (state === STATE.wantsData && !isRead && this.unwritten > 0) {
      if (length !== this.requested)
        throw new Violation("A later chunk does not repeat the transfer's length.");
      this.bus.waitUntil(nowUs);
      this.writeChunk(data);
      return true;
    }
    if (state !== (command === 0x92 || command === 0x93 ? STATE.holding : STATE.idle)) return false;
    if (isRead && length === 0) throw new Violation('A read of no bytes can leave SDA held low.');
    if (length === 0 && this.options.emptyWrite === 'ignored') return true;

    this.bus.waitUntil(nowUs);
    this.requested = length;
    this.transferred = 0;
    this.unwritten = isRead ? 0 : length;
    this.addressByte = addressByte;
    this.holds = command === 0x94;
    this.stateWhileBusy = isRead ? STATE.reading : STATE.writing;
    if (!this.address(isRead ? addressByte | 1 : addressByte)) return true;
    if (isRead) this.readChunk();
    else if (length === 0 && this.options.emptyWrite === 'waits')
      this.stateWhenDone = STATE.wantsData;
    else this.writeChunk(data);
    return true;
  }

  /** The next chunk is only clocked in once this one has been collected. */
  collect(nowUs: number): number[] | undefined {
    const state = this.stateAt(nowUs);
    if (state !== STATE.chunkReady && state !== STATE.lastChunkReady) return undefined;
    const { chunk } = this;
    this.bus.waitUntil(nowUs);
    if (state === STATE.chunkReady) this.readChunk();
    else this.stateWhenDone = STATE.idle;
    return chunk;
  }

  cancel(nowUs: number): void {
    const state = this.stateAt(nowUs);
    if (state === STATE.idle && !this.sawStrayEdge && this.options.idleCancel === 'harmless')
      return;
    if (!this.hasBeenUsed)
      throw new Violation('A cancel before any transfer locks the engine until a reset.');
    if (state === STATE.idle && !this.sawStrayEdge)
      throw new Violation('A cancel makes an idle engine busy.');
    if (state === STATE.reading)
      throw new Violation('A cancel in the middle of a read leaves SDA held low.');
    this.bus.stop(true);
    this.bus.timeUs = nowUs + 100;
    const { scl, sda } = this.bus.lines;
    this.stateWhileBusy = STATE.stopping;
    this.stateWhenDone = scl && sda ? STATE.idle : STATE.stopTimeout;
    this.sawNack = false;
    this.sawStrayEdge = false;
    this.unwritten = 0;
  }

  private address(byte: number): boolean {
    const { scl, sda } = this.bus.lines;
    const isSpoilt = this.sawStrayEdge && this.hasBeenUsed;
    this.hasBeenUsed = true;
    if (!scl || !sda || isSpoilt) {
      this.stateWhenDone = STATE.startTimeout;
      return false;
    }
    this.bus.start();
    if (this.bus.write(byte)) return true;
    this.refuse();
    return false;
  }

  private writeChunk(data: Uint8Array): void {
    const { dataNack = 'state' } = this.options;
    const bytes = data.subarray(0, Math.min(this.unwritten, CHUNK_BYTES));
    this.unwritten -= bytes.length;
    for (const byte of bytes) {
      const acknowledged = this.bus.write(byte);
      if (!acknowledged && dataNack === 'state') return this.refuse();
      if (acknowledged || dataNack === 'hidden') this.transferred++;
    }
    this.stateWhenDone =
      this.unwritten > 0 ? STATE.wantsData : this.holds ? STATE.holding : STATE.idle;
    if (this.stateWhenDone === STATE.idle) this.bus.stop();
  }

  private readChunk(): void {
    const length = Math.min(this.requested - this.transferred, CHUNK_BYTES);
    this.chunk = Array.from({ length }, () => this.bus.read(++this.transferred < this.requested));
    const isLast = this.transferred === this.requested;
    this.stateWhenDone = isLast ? STATE.lastChunkReady : STATE.chunkReady;
    if (isLast) this.bus.stop();
  }

  private refuse(): void {
    this.bus.stop(true);
    this.stateWhenDone = STATE.nack;
    this.sawNack = true;
  }
}
