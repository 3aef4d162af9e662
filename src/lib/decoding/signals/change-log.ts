/**
 * Keeps the changes of a text file in about three bytes each. The bus can only be decoded once all
 * channels have been seen, and by then the text has streamed past.
 */
import type { SignalListener, Signals } from './signals.ts';

const BLOCK_BYTES = 1 << 16;
/** A change is two numbers: up to 53 bits of time, and 32 of channels. */
const LONGEST_CHANGE_BYTES = 13;

export class ChangeLog {
  private readonly blocks: Uint8Array[] = [];
  private block = new Uint8Array(BLOCK_BYTES);
  private used = 0;
  private firstTick: number | undefined;
  private changeTick = 0;
  private endTick = 0;
  private levels = 0;
  private shortestTicks = Infinity;

  /** Ticks are whole numbers that never fall. Levels that have not changed only move the end. */
  add(tick: number, levels: number): void {
    this.endTick = tick;
    if (this.firstTick === undefined) this.firstTick = this.changeTick = tick;
    else if (levels === this.levels) return;

    if (this.used > BLOCK_BYTES - LONGEST_CHANGE_BYTES) this.closeBlock();
    const ticks = tick - this.changeTick;
    if (ticks > 0 && ticks < this.shortestTicks) this.shortestTicks = ticks;
    this.write(ticks);
    this.write((levels ^ this.levels) >>> 0);
    this.changeTick = tick;
    this.levels = levels;
  }

  finish(channels: readonly string[], tickNs: number, sampleHz?: number): Signals {
    this.closeBlock();
    return {
      channels,
      sampleHz,
      stepNs: sampleHz ? 1e9 / sampleHz : this.shortestTicks * tickNs,
      endNs: this.endTick * tickNs,
      play: (listener, onProgress) => this.play(tickNs, listener, onProgress),
    };
  }

  private play(
    tickNs: number,
    listener: SignalListener,
    onProgress: (share: number) => void,
  ): void {
    let tick = this.firstTick ?? 0;
    let levels = 0;
    let isFirst = true;
    for (const [index, block] of this.blocks.entries()) {
      if (listener.watched === 0) return;
      onProgress(index / this.blocks.length);
      let at = 0;
      const read = (): number => {
        for (let value = 0, weight = 1; ; weight *= 0x80) {
          const byte = block[at++] ?? 0;
          value += (byte & 0x7f) * weight;
          if (byte < 0x80) return value;
        }
      };
      while (at < block.length) {
        tick += read();
        const changed = read();
        levels ^= changed;
        if (isFirst || changed & listener.watched) listener.change(tick * tickNs, levels);
        isFirst = false;
      }
    }
  }

  /** Seven bits to a byte, lowest first. The top bit says that more follow. */
  private write(value: number): void {
    for (; value >= 0x80; value = Math.floor(value / 0x80))
      this.block[this.used++] = 0x80 | (value & 0x7f);
    this.block[this.used++] = value;
  }

  private closeBlock(): void {
    this.blocks.push(this.block.subarray(0, this.used));
    this.block = new Uint8Array(BLOCK_BYTES);
    this.used = 0;
  }
}
