/** The shape in which a chip is described. Encoder, decoder, forms and simulator all read it. */
import type { Signal } from '../bus/adapter.ts';
import type { Bus, Pin } from '../bus/ops.ts';
import type { BitPattern } from './bit-pattern.ts';
import type { ChipCheck } from './chip-check.ts';
import type { Finding } from './finding.ts';
import type { Framing } from '../codec/framings.ts';
import type { Fields, Registers } from './registers.ts';
import type { Rule } from '../interpreter/common-rules.ts';
import type { CascadePosition } from './cascade.ts';
import type { Setup } from './setup.ts';
import type { Sequences } from './steps.ts';

/** How well a fact is known: from the chip's data sheet, from a relative's, or not at all. */
export type Evidence = 'documented' | 'relative' | 'unconfirmed';

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** Something with a code and a meaning: a command's field, or a status flag. */
export interface Coded {
  readonly name: string;
  /** What a code means; `undefined` for one that the data sheet leaves undefined. */
  readonly meaning: (code: number) => string | undefined;
}

export interface Field extends Coded {
  readonly reset: number;
  /** Documented unless stated. An unconfirmed reset value counts as unknown until it is written. */
  readonly resetEvidence?: Evidence;
}

export interface Command {
  readonly name: string;
  /** The register selection that the command travels under. */
  readonly rs: number;
  readonly pattern: BitPattern;
  readonly source: string;
  readonly effect?: 'initialize' | 'finishInitialize' | 'refreshOtp' | 'clearResetFlag';
  /** How long the chip needs before the next byte. */
  readonly busyMs?: number;
  /** Where other bytes may follow at once: the fields that must not be set within `busyMs`. */
  readonly delays?: readonly string[];
  /** A field that is only complete when this command goes out with it. */
  readonly sentWith?: string;
  /** For one of a row of registers: the command applies while `pointer` holds `index`. */
  readonly at?: { readonly pointer: string; readonly index: number };
}

export const NOWHERE = -1;

/** Where one RAM byte goes. A cell is one bit: display cells come first, row by row. */
export interface RamSlot {
  /** A cell for each bit, from bit 7 down; `NOWHERE` for a bit that is dropped. */
  readonly cells: readonly number[];
  /** The pointer after this byte. */
  readonly next: Fields;
  /** Set where the pointer runs off the end of its range with this byte. */
  readonly last?: boolean;
  /** Set where this chip does not acknowledge the byte. */
  readonly declined?: boolean;
  /** A mask of the bits that the data sheet wants written as 0. */
  readonly zeroBits?: number;
  readonly finding?: Finding | undefined;
}

/** Bytes that go out after one loading of the pointer. */
export interface Burst {
  readonly start: Fields;
  readonly length: number;
  /** Set for a byte that runs into the next chip of a cascade, which may not be there. */
  readonly spills?: boolean;
}

/** RAM that is not shown. */
export interface RamArea {
  readonly name: string;
  /** Bits in a word. */
  readonly width: number;
  readonly words: number;
  /** The pointer at the first word, stepping up. */
  readonly start: Fields;
}

export interface RamMap {
  readonly rows: number;
  readonly columns: number;
  readonly areas: readonly RamArea[];
  /** The fields that say where the next byte goes. */
  readonly pointer: readonly string[];
  /**
   * For a RAM of separate words, which may be written in any order: the field of the pointer that
   * stays as it is while no burst reaches the end of its range.
   */
  readonly page?: string;
  readonly banks?: {
    readonly input: string;
    readonly output: string;
    /** One code for each bank that the multiplex mode has. */
    codes(registers: Registers): number[];
  };
  /** What one picture covers in the present mode. */
  frame(registers: Registers): { rows: number; columns: number };
  /** `sent` counts the bytes since the pointer was loaded. */
  locate(registers: Registers, position: CascadePosition, sent: number): RamSlot;
  /** Bursts that between them cover a whole frame. None runs off an end unless it `spills`. */
  bursts(registers: Registers): Burst[];
  /** The RAM row that belongs to backplane 0. */
  firstRow(registers: Registers, side: 'input' | 'output'): number;
}

export interface Cascade {
  /** The field that picks a chip by its subaddress pins. */
  readonly select: string;
  readonly chipsPerAddress: number;
  readonly mostChips: number;
  /** Set where the subaddress also decides which chip is the master. */
  readonly masterSubaddress?: number;
  /** The field that has the master pass its clock on, where it does not do so by itself. */
  readonly clockOutput?: string;
}

/** Pins that are each a segment, a static level or PWM. Channel n shares its pin with segment n. */
export interface Outputs {
  readonly channels: readonly { name: string; mode: string; level: string; value: string }[];
  readonly modes: { readonly segment: number; readonly static: number; readonly pwm: number };
  /** A PWM value of this would be always high. */
  readonly steps: number;
  readonly invert: string;
  readonly rate: string;
  rateHz(registers: Registers, externalClockHz?: number): number;
}

export interface Drive {
  readonly backplanes: number;
  /** The bias is 1 / this; 1 in static drive. */
  readonly biasLevels: number;
}

export interface Display {
  /** Symbols of the fields that have these roles. */
  readonly enable: string;
  readonly multiplex?: string;
  readonly bias?: string;
  readonly inversion?: string;
  readonly frameRate?: string;
  readonly mirror?: string;
  /** Moves the backplanes to other pins, which is only done with the display off. */
  readonly swap?: string;
  /** At 1 it stops the drive, whatever `enable` says. */
  readonly sleep?: string;
  /** At 1 it takes the clock from outside, on chips that have no pin for that choice. */
  readonly externalClock?: string;
  readonly blink?: {
    readonly rate: string;
    /** At 1 the banks take turns, where the mode has two; otherwise the whole display blinks. */
    readonly alternate: string;
    /** 0 while it does not blink. */
    hz(registers: Registers, externalClockHz?: number): number;
  };
  /** `undefined` while a field holds an undefined code. */
  drive(registers: Registers): Drive | undefined;
  frameHz(registers: Registers, externalClockHz?: number): number;
}

export interface Compensation {
  readonly enable: string;
  /** Each side's regions, outward from the reading at which the offset is zero. */
  regions(registers: Registers): { cold: Region[]; hot: Region[] };
  readonly zeroAtCode: number;
  /** V_LCD codes per temperature code, by slope code. */
  readonly slopeFactors: readonly number[];
  /** `enable` and the slopes: all that the curve's bounds depend on. */
  readonly fields: readonly string[];
  readonly breakPointFields: readonly string[];
  readonly breakPoints: Evidence;
}

export interface Region {
  readonly slope: string;
  /** The temperature code at which the region ends. */
  readonly until: number;
}

export interface Pump {
  readonly enable: string;
  readonly factor: string;
  readonly voltage: string;
  /** By code. In direct mode V_LCD is VDD2. */
  readonly factors: readonly (number | 'direct')[];
  readonly stepVolts: number;
  /** The code at which the chip's highest V_LCD is reached. */
  readonly topCode: number;
  /** Whether the data sheet defines all higher codes as that voltage too. */
  readonly definesHigherCodes: boolean;
  /** Whether the factor may change while the pump runs. */
  readonly liveFactorChange: boolean;
  readonly compensation: Compensation;
}

export interface Sensor {
  readonly enable: string;
  /** The scale is linear. */
  readonly celsiusAtZero: number;
  readonly celsiusPerCode: number;
  /** What it reads before its first measurement; every lower code is a temperature. */
  readonly noMeasurement: number;
  readonly firstMs: number;
  readonly periodMs: number;
}

export interface Readout {
  readonly buses: readonly Bus[];
  /** The field that chooses temperature (0) or status (1). Without it every read is the status. */
  readonly select?: string;
  /** Bytes that lead a read, where the chip is known to send any. */
  readonly dummyBytes?: { readonly registers: number; readonly ram: number };
  /** Whether a control byte selects what is read, which lets RAM be read too. */
  readonly usesControlByte: boolean;
  /** The status bytes. A symbol is a field that is read back, or one of `flags`. */
  readonly status: readonly BitPattern[];
  readonly flags: Readonly<Record<string, Coded>>;
  /** The data sheet's symbol for a field that has another in the status bytes. */
  readonly aliases?: Readonly<Record<string, string>>;
  readonly pumpReady?: string;
  readonly resetFlag?: string;
  readonly emcCode?: { symbol: string; expected(bus: Bus, address: number): number };
  readonly checksum?: {
    readonly symbol: string;
    /** The field that chooses the kind of checksum. */
    readonly mode: string;
    /** `sum` is `undefined` at the start of a burst. */
    add(registers: Registers, sum: number | undefined, byte: number): number;
  };
  readonly framing: Evidence;
}

/** A row of the wiring table: a pin goes to one of the adapter's signals, or `to` somewhere else. */
export type WiringRow = { readonly pin: string; readonly note?: string } & (
  { readonly signal: Signal } | { readonly to: string }
);

export interface Chip {
  readonly id: string;
  readonly summary: string;
  /** What the description rests on. */
  readonly dataSheet: string;
  /** Set for a relative whose own data sheet was not at hand: what a user should know of that. */
  readonly caveat?: string;
  /** The I²C addresses, in the order of the address pins' value. */
  readonly addresses: readonly [number, ...number[]];
  readonly maxSpeedHz: Partial<Record<Bus, number>>;
  readonly mayStretchClock?: boolean;
  readonly pins: readonly Pin[];
  /** The logic supply. */
  readonly vddVolts: Range;
  /** The supply of the pump and the analog parts, where they have pins of their own. */
  readonly vdd2Volts?: Range;
  /** What SCL and SDA take on I²C, where that does not depend on VDD. */
  readonly i2cMaxVolts?: number;
  readonly vlcdVolts: Range & {
    readonly typical: number;
    readonly mayBeBelowVdd?: boolean;
    /** A lower maximum that holds while VDD is below some voltage. */
    readonly derated?: { readonly belowVddVolts: number; readonly max: number };
  };
  /** Set for a die without a package, which light can disturb. */
  readonly isBareDie?: boolean;
  readonly clockHz: Range & { readonly typical: number };
  readonly framing: Framing;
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
  readonly cascade?: Cascade;
  readonly outputs?: Outputs;
  readonly check?: ChipCheck;
  readonly rules: readonly Rule[];
  readonly sequences: Sequences;
  wiring(setup: Setup): WiringRow[];
  /** The package pins whose job depends on the registers. */
  pinout?(registers: Registers): { pin: number; job: string }[];
  /** Whether the chip could answer a bare one-byte I²C read so; `undefined` is a NACK. */
  fitsRead(address: number, reply: number | undefined): boolean;
}
