import type { Bus } from '../bus/ops.ts';
import { dummyBytes } from '../codec/readings.ts';
import { readSource } from '../interpreter/read-phase.ts';
import { Transaction, type Listener } from '../interpreter/transaction.ts';
import { pack } from '../model/bit-pattern.ts';
import type { Command } from '../model/command.ts';
import { advance, byteOf } from '../model/ram.ts';
import type { Readout } from '../model/readout.ts';
import type { Fields } from '../model/registers.ts';
import { spiReadLead } from '../model/spi-header.ts';
import type { Analog } from './analog.ts';

/** The bus interface of one virtual chip: the interpreter, and the bytes that it sends back. */
export class VirtualChip {
  /** Whether a bit of the EMC code has flipped. */
  isCorrupted = false;

  private transaction: Transaction | undefined;
  private bus: Bus = 'i2c';
  /**
   * The byte of the chip's output that is next; negative during the bytes that lead an SPI read.
   */
  private outputIndex = 0;

  constructor(
    readonly listener: Listener,
    private readonly analog: Analog,
  ) {}

  /** Takes an I²C START and address, and says whether the chip acknowledges. */
  address(address: number, read: boolean, atUs: number): boolean {
    const { chip, state, position } = this.listener;
    this.stop();
    if (address !== position.address || state.heldInReset || state.asleep) return false;
    if (read && !chip.readout) return false;
    this.begin('i2c', atUs, 0);
    return true;
  }

  select(atUs: number): void {
    this.begin('spi', atUs, spiReadLead(this.listener.chip));
  }

  receive(byte: number): { acknowledged: boolean; command?: Command | undefined } {
    const isFiller = this.bus === 'spi' && this.outputIndex > 0 && this.transaction?.canSend;
    return (!isFiller && this.transaction?.write(byte)) || { acknowledged: false };
  }

  send(): number | undefined {
    const { chip, conditions, state, position } = this.listener;
    const byteIndex = this.outputIndex++;
    const source = this.transaction?.canSend ? readSource(this.listener, this.bus) : undefined;
    if (!source || source === 'another chip' || !chip.readout) return undefined;

    const index = byteIndex - dummyBytes(chip, conditions, source);
    if (index < 0) return undefined;
    if (source === 'ram')
      return byteOf(advance(chip, state, position).cells, (it) => state.ram[it] === 1);
    if (source === 'temperature')
      return index === 0 ? (this.analog.temperatureCode ?? chip.sensor?.noMeasurement) : undefined;
    const { statusAt } = chip.readout;
    if (!statusAt) return this.statusByte(chip.readout, index);

    const address = state.registers.get(statusAt.pointer);
    state.registers = state.registers.with({ [statusAt.pointer]: address + 1 });
    return this.statusByte(chip.readout, address - statusAt.address) ?? 0;
  }

  stop(): void {
    this.transaction?.end();
    this.transaction = undefined;
  }

  private begin(bus: Bus, atUs: number, leadingBytes: number): void {
    this.transaction = new Transaction(this.listener, bus, atUs);
    this.bus = bus;
    this.outputIndex = -leadingBytes;
  }

  private statusByte(readout: Readout, index: number): number | undefined {
    const { registers } = this.listener.state;
    const pattern = readout.status[index];
    const flags = this.flags(readout);
    return pattern && pack(pattern, (symbol) => flags[symbol] ?? registers.get(symbol));
  }

  private flags({ pumpReady, resetFlag, emcCode, checksum }: Readout): Fields {
    const { state, position } = this.listener;
    return {
      ...(pumpReady && { [pumpReady]: Number(this.analog.pumpReady) }),
      ...(resetFlag && { [resetFlag]: Number(!state.resetFlagCleared) }),
      ...(emcCode && {
        [emcCode.symbol]: emcCode.expected(this.bus, position.address) ^ Number(this.isCorrupted),
      }),
      ...(checksum && { [checksum.symbol]: state.checksum }),
    };
  }
}
