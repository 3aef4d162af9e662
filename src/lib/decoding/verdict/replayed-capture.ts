import type { Chip } from '../../model/chip.ts';
import type { Conditions } from '../../model/setup.ts';
import type { CaptureSummary, LineFinding, TransferLine } from './capture-summary.ts';
import type { LostTransfers } from './lost-transfers.ts';

/** A capture that has been replayed to its end. */
export interface ReplayedCapture {
  readonly chip: Chip;
  readonly conditions: Conditions & { readonly address: number; readonly subaddress: number };
  readonly transfers: readonly TransferLine[];
  readonly summary: CaptureSummary;
  readonly lost: LostTransfers;
  /** What a record's `line` counts. A capture of edges has no lines, so its transfers are numbered. */
  readonly place: 'line' | 'transfer';
  /** Whether the capture is known, and not just assumed, to hold all traffic since power-on. */
  readonly isKnownWhole: boolean;
}

export type CaptureRule = (capture: ReplayedCapture) => LineFinding | undefined;

/** Heuristics that would be slow on a whole capture look at this many of its first transfers. */
export const OPENING_TRANSFERS = 500;
