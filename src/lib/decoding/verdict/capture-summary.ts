/** What a replay has seen, for the findings that only a whole capture can show. */
import type { BusEvent, BusTransfer } from '../../bus/ops.ts';
import type { Interpretation } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import type { Finding } from '../../model/finding.ts';
import type { Conditions } from '../../model/setup.ts';
import type { ChipState } from '../../model/state.ts';
import { isDriving } from '../../model/visible-cells.ts';
import type { TraceLine } from '../../files/traces/reader.ts';

export type LineFinding = Finding & { readonly line?: number };

export type TransferLine = TraceLine & { readonly record: BusEvent & BusTransfer };

export const isTransfer = (entry: TraceLine): entry is TransferLine =>
  entry.record.kind === 'i2c' || entry.record.kind === 'spi';

/** Follows a capture's transfers, and keeps what became of the glass. */
export class CaptureSummary {
  /** Every field that was ever written. */
  readonly written = new Set<string>();
  /** The first line with RAM data. */
  firstDataLine: number | undefined;
  /** The last state in which the display was known to be on. */
  lastLit: ChipState | undefined;
  /** The last of those states with a bit set in RAM, and the line that then cleared the last bit. */
  lastPicture: ChipState | undefined;
  clearLine: number | undefined;
  /** The last of those states with the pump on. */
  lastPumped: ChipState | undefined;
  /** The line that switched the display off for good. */
  offLine: number | undefined;
  /** The last line with a reset command. */
  resetLine: number | undefined;
  /** Whether RAM data came with that line or after it, as if the display were meant to be on. */
  drawsWhileOff = false;

  constructor(
    readonly chip: Chip,
    public state: ChipState,
  ) {}

  follow({ state, written, hasRamData = false, hasReset }: Interpretation, line: number): void {
    const { chip } = this;
    this.state = state;
    if (hasRamData) this.firstDataLine ??= line;
    if (hasReset) this.resetLine = line;
    for (const symbol of written) this.written.add(symbol);

    if (state.registers.known(chip.display.enable) === 1 && isDriving(chip, state.registers)) {
      this.lastLit = state;
      if (chip.pump && state.registers.known(chip.pump.enable) === 1) this.lastPumped = state;
      if (state.ram.includes(1)) {
        this.lastPicture = state;
        this.clearLine = undefined;
      } else if (this.lastPicture) {
        this.clearLine ??= line;
      }
      this.offLine = undefined;
      this.drawsWhileOff = false;
    } else if (this.lastLit) {
      this.offLine ??= line;
      this.drawsWhileOff ||= hasRamData;
    }
  }

  get hasRamData(): boolean {
    return this.firstDataLine !== undefined;
  }

  /** Whether the traffic holds a command that belongs to a start-up, and so began before that ended. */
  get showsStartUp(): boolean {
    return this.resetLine !== undefined || this.written.has(this.chip.display.enable);
  }
}

/** A capture that has been replayed to its end. */
export interface ReplayedCapture {
  readonly chip: Chip;
  readonly conditions: Conditions & { readonly address: number; readonly subaddress: number };
  readonly transfers: readonly TransferLine[];
  readonly summary: CaptureSummary;
  /** What a record's `line` counts. A capture of edges has no lines, so its transfers are numbered. */
  readonly place: 'line' | 'transfer';
  /** Whether the capture is known, and not just assumed, to hold all traffic since power-on. */
  readonly isKnownWhole: boolean;
}

export type CaptureRule = (capture: ReplayedCapture) => LineFinding | undefined;

/** Heuristics that would be slow on a whole capture look at this many of its first transfers. */
export const OPENING_TRANSFERS = 500;
