import type { Finding } from '../model/finding.ts';
import type { Picture } from '../glass/picture.ts';
import type { Conditions } from '../model/setup.ts';
import type { ChipState } from '../model/state.ts';
import type { Settings } from '../planning/settings.ts';
import type { SwitchOffTrouble } from './guard.ts';
import type { Phase } from './phase.ts';
import type { RunView } from './run.ts';
import type { Readings } from './shadow.ts';

/** A bench at one moment. Every change makes a new one. */
export interface BenchView {
  readonly phase: Phase;
  readonly state: ChipState;
  readonly conditions: Conditions;
  readonly readings: Readings;
  readonly settings: Settings;
  /** The settings of the last start-up, to revert to. */
  readonly baseline: Settings;
  /** Says which fields that were written by hand the settings could not take in, and why. */
  readonly leftOut: string | undefined;
  readonly picture: Picture;
  /** Whether writing the picture has failed, so that the glass may show another. */
  readonly isPictureUnwritten: boolean;
  /** The sequence in progress, or the last one. */
  readonly run: RunView | undefined;
  readonly findings: readonly Finding[];
  /**
   * The loss of the adapter, or else the latest error outside a sequence. An error is cleared when
   * a job of the same kind succeeds.
   */
  readonly problem: unknown;
  /** Whether leaving now could leave the glass driven. */
  readonly mayBeOn: boolean;
  readonly switchOffTrouble: SwitchOffTrouble | undefined;
  /**
   * Whether a whole power-down was the last thing done. Switching off after a failure does less: it
   * leaves the sensor, an external clock and an external supply on.
   */
  readonly isPoweredDown: boolean;
  readonly traceCount: number;
}
