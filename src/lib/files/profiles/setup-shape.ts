/** How a setup is stored, in a profile and in the browser. */
import * as z from 'zod/mini';

const source = z.enum(['internal', 'external']);
export const setupShape = {
  bus: z.enum(['i2c', 'spi']),
  speedHz: z.number(),
  ignoreAck: z.boolean(),
  address: z.number(),
  subaddress: z.number(),
  cascade: z.number(),
  reads: z.enum(['direct', 'after-dummy', 'none']),
  controlPins: z.boolean(),
  supply: source,
  clock: source,
  clockHz: z.number(),
  clockFromAdapter: z.boolean(),
  vddVolts: z.number(),
  vdd2Volts: z.optional(z.number()),
  maxVlcdVolts: z.number(),
};
