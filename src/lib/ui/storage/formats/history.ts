/**
 * How the Monitor's history is stored in the browser. There are two records of this shape: a full
 * copy, and what has been added since. That way a poll does not rewrite a whole day of samples.
 */
import * as z from 'zod/mini';

const VERSION = 1;

const count = z.int().check(z.gte(0));
const schema = z.object({
  version: z.literal(VERSION),
  samples: z.array(
    z.object({
      atMs: z.number(),
      celsius: z.nullable(z.number()),
      vlcdVolts: z.nullable(z.number()),
    }),
  ),
  events: z.array(z.object({ atMs: z.number(), text: z.string(), isBad: z.boolean() })),
  droppedEvents: count,
  incidents: z.array(
    z.object({
      kind: z.enum(['bus-error', 'reset', 'unplug', 'fault']),
      text: z.string(),
      firstMs: z.number(),
      lastMs: z.number(),
      count,
    }),
  ),
  counts: z.object({ 'bus-error': count, reset: count, unplug: count, fault: count }),
});

export type HistoryRecord = Omit<z.output<typeof schema>, 'version'>;

export const writeHistoryRecord = (record: object): object => ({ version: VERSION, ...record });

/** `undefined` for anything that is not a history of a known version. */
export const readHistoryRecord = (stored: unknown): HistoryRecord | undefined =>
  schema.safeParse(stored).data;
