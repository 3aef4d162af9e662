export type Bus = 'i2c' | 'spi';
export type Pin = 'reset' | 'powerDown';

export const PIN_NAMES: Record<Pin, string> = { reset: 'RST', powerDown: 'PD' };

/**
 * START, address + W, `write`, then for a read a repeated START, address + R and `readLength` bytes
 * of which the last is not acknowledged, then STOP. A read with nothing to write skips the first
 * half; with neither, only the address goes out. Addresses are 7-bit.
 */
export interface I2cOp {
  readonly kind: 'i2c';
  readonly address: number;
  readonly write: Uint8Array;
  readonly readLength: number;
  /**
   * The last byte written may go unacknowledged, and the batch carries on. In an op with nothing to
   * write or read, that byte is the address.
   */
  readonly mayNack?: boolean;
}

/** One chip-select period in mode 0, MSB first: `write`, then `readLength` bytes clocked in. */
export interface SpiOp {
  readonly kind: 'spi';
  readonly write: Uint8Array;
  readonly readLength: number;
}

export interface PinOp {
  readonly kind: 'pin';
  readonly pin: Pin;
  readonly high: boolean;
}

export interface Wait {
  readonly kind: 'wait';
  readonly ms: number;
}

/** No device may have this address, so only a fault can seem to acknowledge it. */
export const RESERVED_ADDRESS = 0x7f;

export type BusOp = I2cOp | SpiOp | PinOp;

/** An op that has happened, with what it read. `atUs` is when it started, where that is known. */
export type BusEvent = (BusTransfer | PinOp) & { readonly atUs?: number | undefined };

export type BusTransfer =
  | { kind: 'i2c'; address: number; write: Uint8Array; read: Uint8Array }
  | { kind: 'spi'; write: Uint8Array; read: Uint8Array };

export function eventOf(op: BusOp, atUs?: number, read: Uint8Array = new Uint8Array()): BusEvent {
  if (op.kind === 'pin') return { ...op, atUs };
  if (op.kind === 'spi') return { kind: 'spi', write: op.write, read, atUs };
  return { kind: 'i2c', address: op.address, write: op.write, read, atUs };
}

export const hasWritePhase = (op: I2cOp): boolean => op.write.length > 0 || op.readLength === 0;

/** Whether the op is an address alone, which nothing has to acknowledge. */
export const isUncheckedAddress = (op: BusOp | Wait): boolean =>
  op.kind === 'i2c' && op.mayNack === true && op.write.length === 0 && op.readLength === 0;

/** Whether the op lets this byte go unacknowledged. Data bytes count from 0. */
export const excusesNack = (op: I2cOp, byte: number | 'address'): boolean =>
  byte === 'address' ? isUncheckedAddress(op) : op.mayNack === true && byte === op.write.length - 1;

/** The clock cycles of an op's bytes. START, STOP and pauses come on top. */
export function clockCycles(op: BusOp): number {
  if (op.kind === 'pin') return 0;
  const bytes = op.write.length + op.readLength;
  if (op.kind === 'spi') return bytes * 8;
  return (bytes + Number(hasWritePhase(op)) + Number(op.readLength > 0)) * 9;
}

export const wireMs = (ops: readonly BusOp[], speedHz: number): number =>
  (ops.reduce((sum, op) => sum + clockCycles(op), 0) / speedHz) * 1000;
