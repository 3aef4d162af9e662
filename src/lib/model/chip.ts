/** The shape in which a chip is described. Encoder, decoder, forms and simulator all read it. */
import type { Signal } from '../bus/adapter.ts';
import type { Bus, BusOp, Pin } from '../bus/ops.ts';
import type { Range } from '../numbers/range.ts';
import type { Addressing } from './cascade.ts';
import type { Command, Field } from './command.ts';
import type { Display } from './display.ts';
import type { Finding } from './finding.ts';
import type { Framing } from './framing.ts';
import type { Outputs } from './outputs.ts';
import type { Pump } from './pump.ts';
import type { RamMap } from './ram-map.ts';
import type { Picture } from '../glass/picture.ts';
import type { Readout } from './readout.ts';
import type { Fields, Registers } from './registers.ts';
import type { Sensor } from './sensor.ts';
import type { Answers, Conditions, Setup } from './setup.ts';
import type { SpiHeader } from './spi-header.ts';
import type { ChipState } from './state.ts';
import type { Step } from './steps.ts';

/** What the wiring diagram draws at a pin. The row's note says the same in words. */
export interface WiringParts {
  readonly pull?: { readonly to: 'VDD' | 'VSS'; readonly value: string };
  readonly seriesResistor?: string;
  /** From the pin to VSS. */
  readonly capacitor?: string;
  /** The supply that feeds the pin. */
  readonly supply?: 'VDD' | 'VDD2' | 'V_LCD';
}

/**
 * A row of the wiring table: a pin goes to one of the adapter's signals, or `to` somewhere else.
 */
export type WiringRow = { readonly pin: string; readonly note?: string } & WiringParts &
  ({ readonly signal: Signal } | { readonly to: string });

export interface Chip extends Addressing {
  readonly id: string;
  readonly summary: string;
  /** The sources of this description, as the app shows them. */
  readonly dataSheet: string;
  /**
   * Set for a chip whose own data sheet was not at hand. It tells the user what has been assumed.
   */
  readonly caveat?: string;
  readonly maxSpeedHz: Partial<Record<Bus, number>>;
  readonly mayStretchClock?: boolean;
  readonly pins: readonly Pin[];
  /** The logic supply. */
  readonly vddVolts: Range;
  /** The supply of the pump and the analog parts, where they have pins of their own. */
  readonly vdd2Volts?: Range;
  /** The highest voltage on SCL and SDA, for a chip whose I²C pins tolerate more than VDD. */
  readonly i2cMaxVolts?: number;
  readonly vlcdVolts: Range & {
    readonly typical: number;
    readonly mayBeBelowVdd?: boolean;
    /**
     * Set where the glass lies between VDD and the VLCD pin, so that V_LCD is VDD minus that pin.
     */
    readonly countsDownFromVdd?: boolean;
    /** Set where that pin must not go below VSS, so that V_LCD cannot exceed VDD. */
    readonly isAtMostVdd?: boolean;
    /** A higher minimum that holds while a field has some code. */
    readonly raised?: { readonly symbol: string; readonly code: number; readonly min: number };
    /** A lower maximum that holds while VDD is below some voltage. */
    readonly derated?: { readonly belowVddVolts: number; readonly max: number };
  };
  /** Set for a die without a package, which light can disturb. */
  readonly isBareDie?: boolean;
  readonly clockHz: Range & { readonly typical: number };
  readonly framing: Framing;
  /** Left out if the chip has no SPI, or if its transfers open with their first command. */
  readonly spiHeader?: SpiHeader;
  readonly commands: readonly Command[];
  readonly fields: Readonly<Record<string, Field>>;
  /** The fields that a user may choose, V_LCD and pump factor aside, with their default values. */
  readonly defaults: Fields;
  /** Default values that depend on the setup. */
  defaultsFor?(setup: Setup): Fields;
  /** Fields that the setup decides. */
  fixedBy?(setup: Setup): Fields;
  readonly ram: RamMap;
  readonly display: Display;
  readonly pump?: Pump;
  readonly sensor?: Sensor;
  readonly readout?: Readout;
  readonly outputs?: Outputs;
  readonly check?: ChipCheck;
  readonly rules: readonly Rule[];
  readonly sequences: Sequences;
  wiring(setup: Setup): WiringRow[];
  /** The package pins whose job depends on the registers. */
  pinout?(registers: Registers): { pin: number; job: string }[];
  /**
   * Whether this chip could give `reply` to a one-byte I²C read without a command. `undefined`
   * stands for a NACK.
   */
  fitsRead(address: number, reply: number | undefined): boolean;
}

export interface Plan {
  readonly chip: Chip;
  readonly setup: Setup;
  /** The chip's state before the first step. */
  readonly state: ChipState;
  /** The codes that the fields hold once the chip runs. */
  readonly target: Fields;
  /** The outputs' static levels for power-down. */
  readonly resting: Fields;
  readonly vlcdVolts: number;
  readonly picture: Picture;
}

export interface Sequences {
  startUp(plan: Plan): Step[];
  powerDown(plan: Plan): Step[];
  /**
   * Makes the glass safe after a failure. Every step is tried, even if the one before it failed.
   */
  switchOff(plan: Plan): Step[];
}

/** Rules are asked after each command, before each burst of RAM data, and at a transfer's end. */
export interface Moment {
  readonly event: Command | 'data' | 'end';
  readonly chip: Chip;
  readonly conditions: Conditions;
  readonly state: ChipState;
  /** The registers before the command; at the end, before the transfer. */
  readonly before: Registers;
  /** The fields that the command wrote; at the end, that the transfer wrote. */
  readonly written: ReadonlySet<string>;
  /** The command before this one in the same transfer. */
  readonly previous: Command | undefined;
}

export type Rule = (moment: Moment) => Finding | undefined;

/** A module to experiment on. Its display and pump are off, and the interlock still holds. */
export interface CheckedModule {
  readonly chip: Chip;
  readonly setup: Setup;
  /** Gives the bytes that the last op read. */
  send(ops: readonly BusOp[]): Promise<Uint8Array>;
  wait(ms: number): Promise<void>;
}

export interface Question {
  readonly id: string;
  readonly title: string;
  readonly method: string;
  /** What each outcome means, by its id. */
  readonly outcomes: Readonly<Record<string, string>>;
  /** `undefined` if the module fits none of the outcomes. */
  ask(module: CheckedModule, earlier: Answers): Promise<string | undefined>;
}

export interface ChipCheck {
  readonly questions: readonly Question[];
  /** The description with the answers in place of its guesses. */
  withAnswers(chip: Chip, answers: Answers): Chip;
}
