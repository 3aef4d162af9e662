/** The reply to the status command, and the states of the I²C engine. */
import { fromLittleEndian } from '../../bus/bytes.ts';

export type EngineState =
  'idle' | 'working' | 'holding' | 'has-data' | 'nack' | 'timed-out' | 'unknown';

// prettier-ignore
const STATES: [EngineState, number[]][] = [
  ['idle',      [0x00]],
  ['working',   [0x10, 0x11, 0x15, 0x16, 0x20, 0x21, 0x22, 0x24, 0x30, 0x31, 0x32, 0x40, 0x41, 0x42, 0x43, 0x50, 0x51, 0x53, 0x60, 0x61]],
  ['holding',   [0x45]],
  ['has-data',  [0x54, 0x55]],
  ['nack',      [0x25]],
  ['timed-out', [0x12, 0x17, 0x23, 0x33, 0x44, 0x52, 0x62]],
];

export const phaseOf = (state: number | undefined): EngineState =>
  STATES.find(([, states]) => states.includes(state ?? -1))?.[0] ?? 'unknown';

export interface Status {
  readonly state: number;
  readonly phase: EngineState;
  readonly speedAccepted: boolean;
  /** The length of the last transfer, and how many of its bytes have crossed the bus. */
  readonly requested: number;
  readonly transferred: number;
  readonly sawNack: boolean;
  /** An edge on SDA while idle, which spoils the next transfer. */
  readonly sawStrayEdge: boolean;
  /** A cancel before the first transfer locks the engine until the chip is reset. */
  readonly hasBeenUsed: boolean;
  readonly scl: boolean;
  readonly sda: boolean;
  /** The ADC's reading of GP2, from 0 to 1023. */
  readonly adc: number;
}

export function parseStatus(reply: Uint8Array): Status {
  const state = reply[8] ?? 0;
  return {
    state,
    phase: phaseOf(state),
    speedAccepted: reply[3] === 0x20,
    requested: fromLittleEndian(reply, 9, 2),
    transferred: fromLittleEndian(reply, 11, 2),
    sawNack: ((reply[20] ?? 0) & 0x40) !== 0,
    sawStrayEdge: reply[18] === 0x08 && state === 0,
    hasBeenUsed: reply[21] !== 0,
    scl: reply[22] === 1,
    sda: reply[23] === 1,
    adc: fromLittleEndian(reply, 52, 2),
  };
}
