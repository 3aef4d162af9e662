import type { BusConfig, Lines } from '../../bus/adapter.ts';
import type { Clock } from '../../bus/clock.ts';
import type { UsbDevice } from '../../bus/devices.ts';
import { unavailable } from '../../bus/error.ts';
import { wireMs, type BusOp, type I2cOp, type SpiOp } from '../../bus/ops.ts';
import { BulkPipe } from '../../transport/bulk-pipe.ts';
import { Driver } from '../driver.ts';
import { i2cEngine, SCL, SDA } from './i2c.ts';
import { OPCODE, PIN, MpsseProgram, type BusEngine, type Collect } from './mpsse.ts';
import { exchange, openMpsse, STATUS_BYTES } from './port.ts';
import { spiEngine } from './spi.ts';
import type { FtdiVariant } from './variants.ts';

/** In bcdDevice. The FT2232C and D share their product id with the FT2232H. */
const FT2232C_VERSION = 5;
/** A target that is sending lets go of SDA within eight data bits and the acknowledge. */
const RECOVERY_CLOCKS = 9;
const HALF_BIT_US = 5;
/**
 * Pull-ups that suit Fast-mode raise a line in this time. The chip's own 75 kΩ take longer, unless
 * the wires are very short (calculated: under 7 to 22 pF, by how long a pin command takes).
 */
const RISE_US = 0.3;

/** An FT232H or its larger relatives. A batch is one USB round trip, and carries on past a NACK. */
export class FtdiDriver extends Driver {
  private readonly pipe: BulkPipe;
  private readonly engine: BusEngine<I2cOp | SpiOp>;
  /** The levels of RST and PD. */
  private control: number = PIN.reset;

  constructor(
    private readonly variant: FtdiVariant,
    device: UsbDevice,
    config: BusConfig,
    private readonly clock: Clock,
  ) {
    super(variant.name, variant.capabilities, config);
    this.pipe = new BulkPipe(device, clock, STATUS_BYTES);
    this.engine = (config.bus === 'i2c' ? i2cEngine : spiEngine)(config, variant.hasDriveZero);
  }

  protected async synchronize(): Promise<void> {
    const { productId, deviceVersionMajor } = this.pipe.device;
    if (!this.variant.ids.some((id) => id.productId === productId)) {
      throw unavailable(`This device is not an ${this.name}. Choose the matching adapter type.`);
    }
    if (deviceVersionMajor === FT2232C_VERSION) {
      throw unavailable(
        `This device is not an ${this.name}, but the older FT2232C or D, which cannot be used.`,
      );
    }
    await openMpsse(this.pipe, this.clock);
    const program = this.program();
    program.emit([OPCODE.base60Mhz, OPCODE.adaptiveOff, OPCODE.loopbackOff, ...this.engine.setUp]);
    await this.setAndRead(program, [this.engine.idle]);
    if (this.config.bus === 'i2c') await this.freeBus();
  }

  protected async execute(ops: readonly BusOp[]): Promise<Uint8Array[]> {
    const program = this.program();
    const collectors = ops.map((op) => this.append(program, op));
    // Without a reply, the end of a batch that only writes could not be awaited.
    program.ask([OPCODE.readPins]);
    const workMs = 2 * wireMs(ops, this.config.speedHz);
    const reply = await exchange(this.pipe, program.bytes, program.replyLength, workMs);
    this.control = program.control;
    return collectors.map((collect) => collect(reply));
  }

  /** SDA only moves while SCL is low, so no target sees a START or a STOP. */
  protected async readLines(): Promise<Lines> {
    const steps = [SDA, 0, SDA, SCL | SDA];
    const { early, settled } = await this.setAndRead(this.program(), steps);
    const [, bothPulled = 0, sdaFreed = 0, bothFreed = 0] = settled;
    const scl = (bothFreed & SCL) !== 0;
    const sda = (sdaFreed & SDA) !== 0;
    const [, , sdaJustFreed = 0, sclJustFreed = 0] = early;
    return {
      scl,
      sda,
      sdaJoined: !(bothPulled & PIN.dataIn),
      risesSlowly: (scl && !(sclJustFreed & SCL)) || (sda && !(sdaJustFreed & SDA)),
    };
  }

  /**
   * Clocks only until SDA is free: one more could complete a byte that a target takes for a
   * command.
   */
  protected async freeBus(): Promise<void> {
    let steps = [SCL | SDA];
    for (let clocks = 0; clocks <= RECOVERY_CLOCKS; clocks++) {
      const { settled } = await this.setAndRead(this.program(), steps);
      if ((settled.at(-1) ?? 0) & PIN.dataIn) return;
      steps = [SDA, SCL | SDA];
    }
  }

  protected async checkPresence(): Promise<void> {
    await exchange(this.pipe, [OPCODE.readPins], 1);
  }

  /** The pins keep their levels, so closing does not disturb the module. */
  protected release(): Promise<void> {
    return this.pipe.close();
  }

  /**
   * Runs the program, then sets the pins to each step's levels and reads them back, early and
   * settled.
   */
  private async setAndRead(
    program: MpsseProgram,
    steps: number[],
  ): Promise<Record<'early' | 'settled', Uint8Array>> {
    for (const levels of steps) {
      for (const holdUs of [RISE_US, HALF_BIT_US]) {
        program.setPins(levels, holdUs);
        program.ask([OPCODE.readPins]);
      }
    }
    const reply = await exchange(this.pipe, program.bytes, program.replyLength);
    return {
      early: reply.filter((_, at) => at % 2 === 0),
      settled: reply.filter((_, at) => at % 2 === 1),
    };
  }

  private program(): MpsseProgram {
    return new MpsseProgram(this.engine.outputs, this.control);
  }

  private append(program: MpsseProgram, op: BusOp): Collect {
    if (op.kind !== 'pin') return this.engine.append(program, op);
    program.control = op.high ? program.control | PIN[op.pin] : program.control & ~PIN[op.pin];
    program.setPins(this.engine.idle);
    return () => new Uint8Array();
  }
}
