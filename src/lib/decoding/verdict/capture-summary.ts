/** What a replay has seen, for the findings that only a whole capture can show. */
import type { BusEvent, BusTransfer } from '../../bus/ops.ts';
import type { Interpretation } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import type { Finding } from '../../model/finding.ts';
import { isHeld, type ChipState } from '../../model/state.ts';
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
  /** The last line at which RST or PD began to hold the chip. */
  pinResetLine: number | undefined;
  /** Whether the chip took any command or data, or answered a read. */
  hasUnderstood = false;
  /** Whether it did so after RST or PD had reset it. */
  private isUsedAfterPinReset = false;
  /** Whether a read has shown a reset, and the display has not been on since. */
  isOffAfterUnexpectedReset = false;

  constructor(
    readonly chip: Chip,
    public state: ChipState,
  ) {}

  follow(result: Interpretation, line: number): void {
    const { chip } = this;
    const { state, decoded, findings, written, ramBytes = 0, hasReset } = result;
    const hasRamData = ramBytes > 0;
    if (isHeld(state) && !isHeld(this.state)) this.pinResetLine = line;
    this.state = state;
    if (decoded.length > 0) {
      this.hasUnderstood = true;
      this.isUsedAfterPinReset = this.pinResetLine !== undefined;
    }
    if (findings.some(({ rule }) => rule === 'unexpected-reset'))
      this.isOffAfterUnexpectedReset = true;
    if (hasRamData) this.firstDataLine ??= line;
    if (hasReset) this.resetLine = line;
    for (const symbol of written) this.written.add(symbol);

    if (state.registers.known(chip.display.enable) === 1 && isDriving(chip, state.registers)) {
      this.lastLit = state;
      this.isOffAfterUnexpectedReset = false;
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

  /** Whether the traffic holds a reset or a command that belongs to a start-up, and so began before that ended. */
  get showsStartUp(): boolean {
    return (
      this.resetLine !== undefined ||
      this.isUsedAfterPinReset ||
      this.written.has(this.chip.display.enable)
    );
  }
}
