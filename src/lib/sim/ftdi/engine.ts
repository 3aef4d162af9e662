/** The MPSSE: it turns a stream of opcodes into levels on the low port, and knows no bus. */
import { hexByte } from '../../bus/hex.ts';
import { Violation } from '../target.ts';
import type { FtdiBoard } from './board.ts';

export interface Silicon {
  readonly fifoBytes: number;
  /** Opcodes that this member of the family lacks. */
  readonly missing: readonly number[];
  readonly pinCommandUs: number;
}

const CLOCK = 0x01;
const DATA_OUT = 0x02;
const DATA_IN = 0x04;

/** The bit fields of a shift opcode. */
const WRITE_FALLING = 1;
const BIT_MODE = 2;
const READ_FALLING = 4;
const LSB_FIRST = 8;
const WRITE = 16;
const READ = 32;

/** Opcodes that the chip has and this emulator does not: JTAG, MCU mode, waits and bare clocks. */
const isUnmodelled = (opcode: number): boolean =>
  (opcode >= 0x40 && opcode < 0x80) ||
  [0x88, 0x89, 0x8e, 0x8f, 0x90, 0x91, 0x92, 0x93, 0x94, 0x95, 0x96, 0x9c, 0x9d].includes(opcode);

/** A piece of the engine's work. It yields while a FIFO keeps it waiting. */
type Work<T = void> = Generator<undefined, T>;

export class EmulatedMpsse {
  commands: number[] = [];
  replies: number[] = [];
  /** How many of the reply bytes a flush has released, so that they skip the latency timer. */
  flushed = 0;
  /** The level on each pin of the low port. */
  lines = 0xff;

  private pins = { levels: 0, directions: 0, zeroOnly: 0 };
  private baseHz = 12e6;
  private divisor = 0;
  private threePhase = false;
  private loopback = false;
  private readonly work = this.execute();

  constructor(
    private readonly board: FtdiBoard,
    readonly silicon: Silicon,
    /** The engine's own time, which runs ahead of the host's while it is busy. */
    public timeUs: number,
  ) {
    this.apply();
  }

  /** Runs until the command FIFO is empty or the reply FIFO is full. */
  resume(nowUs: number): void {
    this.timeUs = Math.max(this.timeUs, nowUs);
    this.work.next();
  }

  private *execute(): Work {
    for (;;) {
      const opcode = yield* this.take();
      if (isUnmodelled(opcode)) throw new Violation(`Opcode ${hexByte(opcode)} is not modelled.`);
      if (opcode < 0x40 && opcode & (WRITE | READ)) yield* this.shift(opcode);
      else yield* this.configure(opcode);
    }
  }

  private *configure(opcode: number): Work {
    switch (this.silicon.missing.includes(opcode) ? undefined : opcode) {
      case 0x80:
        this.pins = { ...this.pins, levels: yield* this.take(), directions: yield* this.take() };
        this.apply();
        this.timeUs += this.silicon.pinCommandUs;
        break;
      case 0x81:
        this.apply();
        yield* this.give(this.lines);
        break;
      case 0x82: // Nothing is wired to the high port.
        yield* this.takeWord();
        break;
      case 0x83:
        yield* this.give(0xff);
        break;
      case 0x84:
      case 0x85:
        this.loopback = opcode === 0x84;
        break;
      case 0x86:
        this.divisor = yield* this.takeWord();
        break;
      case 0x87:
        this.flushed = this.replies.length;
        break;
      case 0x8a:
      case 0x8b:
        this.baseHz = opcode === 0x8a ? 60e6 : 12e6;
        break;
      case 0x8c:
      case 0x8d:
        this.threePhase = opcode === 0x8c;
        break;
      case 0x97: // Adaptive clocking is off already.
        break;
      case 0x9e:
        this.pins.zeroOnly = (yield* this.takeWord()) & 0xff;
        this.apply();
        break;
      default:
        yield* this.give(0xfa);
        yield* this.give(opcode);
    }
  }

  private *shift(opcode: number): Work {
    const count = (opcode & BIT_MODE ? yield* this.take() : yield* this.takeWord()) + 1;
    const words = opcode & BIT_MODE ? 1 : count;
    const width = opcode & BIT_MODE ? count : 8;
    if (width > 8) throw new Violation(`A bit shift of ${width} bits is more than a byte.`);
    for (let word = 0; word < words; word++) {
      const out = opcode & WRITE ? yield* this.take() : undefined;
      // A read of under 8 bits leaves old bits in the register. Junk there catches a driver that
      // uses them.
      let input = 0x55;
      for (let index = 0; index < width; index++) {
        const place = opcode & LSB_FIRST ? index : 7 - index;
        const bit = Number(this.clockBit(opcode, out === undefined ? out : (out >> place) & 1));
        input = (opcode & LSB_FIRST ? (input >> 1) | (bit << 7) : (input << 1) | bit) & 0xff;
      }
      if (opcode & READ) yield* this.give(input);
    }
  }

  private clockBit(opcode: number, out: number | undefined): boolean {
    const phaseUs = ((this.divisor + 1) / this.baseHz) * 1e6;
    const leadsFalling = (this.pins.levels & CLOCK) !== 0;
    const writesOnLead = Boolean(opcode & WRITE_FALLING) === leadsFalling;
    const readsOnLead = Boolean(opcode & READ_FALLING) === leadsFalling;
    const putData = (): void => {
      if (out === undefined) return;
      this.pins.levels = (this.pins.levels & ~DATA_OUT) | (out ? DATA_OUT : 0);
    };
    const edge = (): boolean => {
      const before = this.lines;
      this.timeUs += phaseUs;
      this.pins.levels ^= CLOCK;
      this.apply();
      // A target changes its output after a falling edge, too late for that edge's sample.
      const seen = this.pins.levels & CLOCK ? this.lines : before;
      return this.loopback ? (this.pins.levels & DATA_OUT) !== 0 : (seen & DATA_IN) !== 0;
    };

    if (!writesOnLead) putData();
    this.apply();
    if (writesOnLead) putData();
    const atLead = edge();
    const atTrail = edge();
    if (this.threePhase) this.timeUs += phaseUs;
    return readsOnLead ? atLead : atTrail;
  }

  private apply(): void {
    const { levels, directions, zeroOnly } = this.pins;
    this.lines = this.board.update(directions & ~(zeroOnly & levels), levels, this.timeUs);
  }

  private *take(): Work<number> {
    for (;;) {
      const byte = this.commands.shift();
      if (byte !== undefined) return byte;
      yield;
    }
  }

  private *takeWord(): Work<number> {
    return (yield* this.take()) | ((yield* this.take()) << 8);
  }

  private *give(byte: number): Work {
    while (this.replies.length >= this.silicon.fifoBytes) yield;
    this.replies.push(byte);
  }
}
