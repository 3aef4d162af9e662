import type { I2cOp } from '../../bus/ops.ts';

/** START, an address and STOP, for a bus interface that has to be woken. No ACK is needed. */
export const bareAddressOp = (address: number): I2cOp => ({
  kind: 'i2c',
  address,
  write: new Uint8Array(),
  readLength: 0,
  mayNack: true,
});
