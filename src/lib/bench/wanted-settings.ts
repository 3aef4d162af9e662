import { Refusal } from '../model/finding.ts';
import { formatVolts } from '../numbers/format.ts';
import type { Settings } from '../planning/settings.ts';
import type { Knowledge } from './switches.ts';
import { withWrittenFields } from './written-settings.ts';

/** The settings that a module is to run with, whether or not the chip has them yet. */
export class WantedSettings {
  present: Settings;
  /** Those of the last start-up. */
  baseline: Settings;
  /** Says which fields that were written by hand could not be taken in, and why. */
  leftOut: string | undefined;

  /** What is wanted again if the interlock turns a change down. */
  private accepted: Settings;
  /** The fields that were written by hand since the last start-up or change. */
  private readonly typedFields = new Set<string>();
  private askedVolts: number | undefined;

  constructor(settings: Settings) {
    this.present = this.baseline = this.accepted = settings;
  }

  change(settings: Settings): void {
    if (this.askedVolts !== undefined && settings.vlcdVolts !== this.askedVolts) {
      throw new Refusal(
        `The start-up in progress asks for a V_LCD of ${formatVolts(this.askedVolts)}. Finish or abort it first.`,
      );
    }
    this.present = settings;
    this.forgetTypedFields();
  }

  /** Takes settings that stay wanted whatever the interlock says, so that no trial outlasts them. */
  restore(settings: Settings): void {
    this.present = this.accepted = settings;
  }

  /** What a person confirms has to be what they were shown, so V_LCD is held while they are asked. */
  holdVlcd(isHeld: boolean): void {
    this.askedVolts = isHeld ? this.present.vlcdVolts : undefined;
  }

  beginStartUp(settings: Settings): void {
    this.baseline = this.accepted = settings;
    this.forgetTypedFields();
  }

  /** If the interlock throws, the last accepted settings are wanted again. */
  acceptAfter(interlock: () => void): void {
    try {
      interlock();
      this.accepted = this.present;
    } catch (error) {
      this.present = this.accepted;
      throw error;
    }
  }

  takeInTypedFields({ chip, setup, state, written }: Knowledge): void {
    for (const symbol of written) this.typedFields.add(symbol);
    const known = { chip, setup, state, written: this.typedFields };
    const { settings, leftOut } = withWrittenFields(this.present, known);
    this.present = this.accepted = settings;
    this.leftOut = leftOut;
  }

  private forgetTypedFields(): void {
    this.typedFields.clear();
    this.leftOut = undefined;
  }
}
