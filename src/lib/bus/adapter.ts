import type { Bus, BusOp, Pin, Wait } from './ops.ts';

/** A wire between an adapter and a module. */
export type Signal =
  'ground' | 'scl' | 'sda' | 'sck' | 'mosi' | 'miso' | 'cs' | 'clock' | 'adc' | Pin;

export interface Capabilities {
  /** The clock rates on offer; a bus that is missing is not supported. */
  readonly speedsHz: Partial<Record<Bus, readonly number[]>>;
  /** Set if the adapter's faster I²C rates break the bus's timing rules. */
  readonly i2cInSpecUpToHz?: number;
  /** What the adapter calls the pin that carries each signal that it has. */
  readonly pins: Partial<Record<Signal, string>>;
  /** The level of a high output; `undefined` where it depends on the board. */
  readonly logicVolts: number | undefined;
  /** The most that its inputs stand. Set only where a module on 5 V is known to be too much. */
  readonly inputMaxVolts?: number;
  /** Whether it drives the I²C lines high, or pulls them up, and does not only pull them low. */
  readonly raisesI2c: boolean;
  /** Whether it drives the I²C lines high from being plugged in until it is opened. */
  readonly raisesI2cUntilOpened?: boolean;
  /** The most that its ADC can read, if it has one. */
  readonly adcVolts?: number;
  readonly canIgnoreAck: boolean;
  /** Whether it is known to wait for a target that stretches the clock. */
  readonly waitsForClock: boolean;
}

export interface BusConfig {
  readonly bus: Bus;
  readonly speedHz: number;
  /** For I²C modules that cannot pull SDA low: no byte counts as refused. */
  readonly ignoreAck: boolean;
}

/** Whether each I²C line is high when idle. What an adapter cannot tell is `undefined`. */
export interface Lines {
  readonly scl: boolean | undefined;
  readonly sda: boolean;
  /** Whether the pins for SDA out and SDA in are joined, on an adapter that has both. */
  readonly sdaJoined?: boolean;
  /**
   * Given by an adapter whose own weak pull-ups make a line high even if the bus has none. A slow
   * rise suggests that it has none; a quick one does not prove that it has.
   */
  readonly risesSlowly?: boolean;
}

export interface Adapter {
  readonly capabilities: Capabilities;
  /** Set once an adapter has had to probe addresses with a read, which write-only chips ignore. */
  readonly probesByReading?: boolean;

  /**
   * Runs the ops in order and gives the bytes that each one read. Rejects with a `BusError`, after
   * which any of the ops may or may not have run: some adapters carry on past a NACK. An op that
   * must not follow a failure therefore belongs in a batch of its own. An abort never cuts a
   * transfer short.
   */
  run(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]>;
  close(): Promise<void>;

  /** I²C only. */
  sense(): Promise<Lines>;
  /** I²C only: tries to free the bus from a target that is stuck in the middle of a byte. */
  recover(): Promise<void>;

  /**
   * Asks the adapter whether all is well, and moves no line. Rejects with a `BusError` if it is
   * gone, or has restarted or tripped. After a timeout or a garbled reply it first resynchronises,
   * as any call does, and that can move lines.
   */
  ping(): Promise<void>;

  readAdcVolts?(): Promise<number>;
  /** Starts the clock output, or with 0 stops it. Gives the frequency that it really makes. */
  setClock?(hz: number): Promise<number>;
  /**
   * Stores what the adapter is to do by itself if the host falls silent. An empty script disarms
   * it.
   */
  arm?(script: readonly (BusOp | Wait)[]): Promise<void>;
}

/** The adapter's fastest rate that is not above the wanted one, or else its slowest. */
export function offeredSpeed({ speedsHz }: Capabilities, bus: Bus, wantedHz: number): number {
  const speeds = speedsHz[bus] ?? [];
  return speeds.findLast((hz) => hz <= wantedHz) ?? speeds[0] ?? wantedHz;
}

/**
 * As `offeredSpeed`, for a rate that the user did not choose: it also keeps to the bus's timing
 * rules.
 */
export function defaultSpeed(capabilities: Capabilities, bus: Bus, wantedHz: number): number {
  const limitHz = bus === 'i2c' ? capabilities.i2cInSpecUpToHz : undefined;
  return offeredSpeed(capabilities, bus, Math.min(wantedHz, limitHz ?? Infinity));
}

/** Why an adapter cannot work with these choices, if it cannot. */
export function unsupported(
  name: string,
  capabilities: Capabilities,
  config: BusConfig,
): string | undefined {
  const speeds = capabilities.speedsHz[config.bus];
  if (!speeds) return `The ${name} has no ${config.bus.toUpperCase()}.`;
  if (!speeds.includes(config.speedHz))
    return `The ${name} runs this bus at ${speeds.join(', ')} Hz.`;
  if (config.bus === 'i2c' && config.ignoreAck && !capabilities.canIgnoreAck) {
    return `The ${name} stops at a NACK, so it cannot ignore the ACK.`;
  }
  return undefined;
}
