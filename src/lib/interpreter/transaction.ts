import { countBytes, hexByte } from '../bus/hex.ts';
import type { Bus } from '../bus/ops.ts';
import { describeReading, type Reading } from '../codec/readings.ts';
import { fieldMask, unpack } from '../model/bit-pattern.ts';
import type { CascadePosition } from '../model/cascade.ts';
import type { Chip, Moment } from '../model/chip.ts';
import { citation, type Command } from '../model/command.ts';
import { codedOf, describeField } from '../model/fields.ts';
import { harmful, unwise, type Finding } from '../model/finding.ts';
import { RAM_RS, type Framing } from '../model/framing.ts';
import { NOWHERE } from '../model/ram-map.ts';
import { advance } from '../model/ram.ts';
import type { Registers } from '../model/registers.ts';
import { needsInitialize, reset } from '../model/resets.ts';
import type { Conditions } from '../model/setup.ts';
import { describeSpiHeader, spiDirection, type SpiHeader } from '../model/spi-header.ts';
import { isHeld, type ChipState } from '../model/state.ts';
import { commandFor, strayByte } from './command-lookup.ts';
import { readSource, takeRead } from './read-phase.ts';

/** One chip of a module. */
export interface Listener {
  readonly chip: Chip;
  readonly conditions: Conditions;
  readonly position: CascadePosition;
  readonly state: ChipState;
}

/** What a written byte was to the chip. */
export interface Receipt {
  readonly role: 'header' | 'command control' | 'data control' | 'command' | 'data' | 'ignored';
  readonly acknowledged: boolean;
  readonly command?: Command | undefined;
}

/**
 * One transfer as one chip sees it, byte by byte. It changes the state that it is given, and
 * collects what the bytes meant and which rules they broke.
 */
export class Transaction {
  readonly decoded: string[] = [];
  readonly findings: Finding[] = [];
  /** The fields that commands in this transfer wrote. */
  readonly written = new Set<string>();
  reading: Reading | undefined;
  /** How many bytes of RAM data there were, and the first cell that they reached. */
  ramBytes = 0;
  firstCell: number | undefined;
  hasReset = false;

  private mode: 'header' | 'write' | 'read' | 'ignore';
  private burstLength = 0;
  private previous: Command | undefined;
  private readonly unframe: ReturnType<Framing['reader']>;
  private readonly atStart: Registers;

  constructor(
    private readonly listener: Listener,
    private readonly bus: Bus,
    atUs: number | undefined,
  ) {
    const { chip, state } = listener;
    state.now = { transfer: state.now.transfer + 1, atUs };
    this.mode = bus === 'spi' && chip.spiHeader ? 'header' : 'write';
    this.unframe = chip.framing.reader();
    this.atStart = state.registers;
    if (isHeld(state)) {
      this.mode = 'ignore';
      this.report(
        harmful(
          'chip-held',
          'The chip is addressed while RST or PD keeps it inactive. Run the start-up first.',
        ),
      );
    }
  }

  /** Whether the host may clock bytes in now. */
  get canSend(): boolean {
    return this.mode === (this.bus === 'spi' ? 'read' : 'write');
  }

  /** Takes the next byte from the host. */
  write(byte: number): Receipt {
    const { chip, state } = this.listener;
    if (this.mode === 'header' && chip.spiHeader) return this.header(chip.spiHeader, byte);
    if (this.mode === 'ignore') return { role: 'ignored', acknowledged: true };

    const { rs, byte: payload } = this.unframe(byte, state.registers);
    state.rs = rs;
    if (payload === undefined)
      return { role: rs === RAM_RS ? 'data control' : 'command control', acknowledged: true };
    if (this.mode === 'read') return { role: 'ignored', acknowledged: true };
    return rs === RAM_RS
      ? { role: 'data', acknowledged: this.data(payload) }
      : { role: 'command', acknowledged: true, command: this.command(rs, payload, byte) };
  }

  read(bytes: Uint8Array): void {
    if (bytes.length === 0 || this.mode === 'ignore') return;
    const source = this.canSend ? readSource(this.listener, this.bus) : undefined;
    if (source === 'another chip') return;
    if (!source) {
      return this.report(
        unwise('unreadable', 'Bytes are read where the chip has nothing to send.'),
      );
    }
    this.reading = takeRead(this.listener, this.bus, source, bytes, (it) => this.report(it));
    if (this.reading) this.decoded.push(describeReading(this.listener.chip, this.reading));
  }

  end(): void {
    this.applyRules('end', this.atStart, this.written);
  }

  private header(header: SpiHeader, byte: number): Receipt {
    const direction = spiDirection(this.listener.chip, byte);
    let receipt: Receipt = { role: 'header', acknowledged: true };
    if (!direction) {
      const message = `The chip ignores an SPI transfer that starts with ${hexByte(byte)}: its first byte is ${describeSpiHeader(header, 'write')}, or ${describeSpiHeader(header, 'read')} to read.`;
      this.report(unwise('spi-subaddress', message));
    } else if (header.holdsFirstByte) {
      this.mode = 'write';
      receipt = this.write(byte & ~header.mask);
    }
    this.mode = direction ?? 'ignore';
    return receipt;
  }

  /** `sent` is the byte as it was on the wire, with any framing bit. */
  private command(rs: number, byte: number, sent: number): Command | undefined {
    const { chip, state } = this.listener;
    this.burstLength = 0;
    const command = commandFor(chip, state.registers, rs, byte);
    if (!command) {
      const { phrase, finding, next } = strayByte(chip, state.registers, rs, byte, sent);
      state.registers = state.registers.with(next);
      this.decoded.push(phrase);
      this.report(finding);
      return undefined;
    }

    const before = state.registers;
    const written = new Set(command.pattern.slices.map(({ symbol }) => symbol));
    this.decoded.push([command.name, ...this.store(command, sent)].join(' '));
    this.applyEffect(command, written);
    this.applyRules(command, before, written);
    this.remember(command, before, written);
    return command;
  }

  /** Writes a command's fields, and says what they now are. */
  private store(command: Command, byte: number): string[] {
    const { chip, state } = this.listener;
    if (command.at)
      state.registers = state.registers.with({ [command.at.pointer]: command.at.index + 1 });
    const { slices } = command.pattern;
    for (const slice of slices)
      state.registers = state.registers.withBits(
        slice.symbol,
        fieldMask(slice),
        unpack(slice, byte),
      );
    const resolved = command.resolve?.(state.registers);
    if (resolved) state.registers = resolved.registers;
    this.report(resolved?.finding);

    return slices.map((slice) => {
      const { symbol, from, width } = slice;
      const code = state.registers.known(symbol);
      if (code === undefined || from > 0) {
        return `${symbol}[${from + width - 1}:${from}]=${unpack(slice, byte) >> from}`;
      }
      if (codedOf(chip, symbol).meaning(code) === undefined) {
        const message = `In ${hexByte(byte)}, ${symbol}=${code} is an undefined code of ${command.name} (${citation(command)}).`;
        this.report(harmful('undefined-code', message));
      }
      return describeField(chip, symbol, code);
    });
  }

  private applyEffect({ effect }: Command, written: Set<string>): void {
    const { chip, state } = this.listener;
    this.hasReset ||= effect === 'initialize' || effect === 'reset';
    if (effect === 'initialize') {
      reset(chip, state);
      state.initialized = !chip.commands.some((it) => it.effect === 'finishInitialize');
    } else if (effect === 'finishInitialize' && state.sinceData[0]?.effect === 'initialize') {
      state.initialized = true;
    } else if (effect === 'reset') {
      reset(chip, state);
    } else if (written.has(chip.display.enable) && !needsInitialize(chip)) {
      state.initialized = true;
    }
  }

  /** Keeps what later rules need to know of this command. */
  private remember(command: Command, before: Registers, written: Set<string>): void {
    const { chip, state } = this.listener;
    this.previous = command;
    for (const symbol of written) this.written.add(symbol);
    if (!state.sinceData.includes(command)) state.sinceData = [...state.sinceData, command];
    if (command.effect === 'clearResetFlag') state.resetFlagCleared = true;
    if (command.effect === 'refreshOtp') state.otpRefreshed = true;
    if (command.busyMs) state.busy = { command, since: state.now };
    if (chip.ram.pointer.some((it) => written.has(it))) {
      state.overrun = false;
      state.sent = 0;
    }
    if (chip.pump && written.has(chip.pump.enable) && before.known(chip.pump.enable) !== 1) {
      state.pumpStart = { since: state.now };
    }
  }

  private data(byte: number): boolean {
    const { chip, state, position } = this.listener;
    const isFirst = this.burstLength++ === 0;
    if (isFirst) {
      this.applyRules('data', state.registers, new Set());
      state.sinceData = [];
      this.previous = undefined;
    } else {
      this.decoded.pop();
    }
    this.decoded.push(`RAM data, ${countBytes(this.burstLength)}`);

    const { cells, finding, declined, zeroBits = 0 } = advance(chip, state, position);
    this.ramBytes++;
    this.firstCell ??= cells.find((cell) => cell !== NOWHERE);
    this.report(finding);
    if (byte & zeroBits) {
      const message = `RAM data sets bits that this RAM does not have (mask ${hexByte(zeroBits)}h). They are dropped, and should be 0.`;
      this.report(unwise('ram-unused-bits', message));
    }
    cells.forEach((cell, index) => {
      if (cell !== NOWHERE) state.ram[cell] = (byte >> (7 - index)) & 1;
    });
    const sum = isFirst ? undefined : state.checksum;
    state.checksum = chip.readout?.checksum?.add(state.registers, sum, byte) ?? 0;
    return !declined;
  }

  private applyRules(event: Moment['event'], before: Registers, written: Set<string>): void {
    // This runs for every command of a capture, and a spread would take several times as long.
    const { chip, conditions, state } = this.listener;
    const moment = { chip, conditions, state, event, before, written, previous: this.previous };
    for (const rule of chip.rules) this.report(rule(moment));
  }

  private report(finding: Finding | undefined): void {
    if (finding && !this.findings.some(({ message }) => message === finding.message)) {
      this.findings.push(finding);
    }
  }
}
