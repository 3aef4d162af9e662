/** The good unit as it is stored in the browser, with the conditions under which it was recorded. */
import * as z from 'zod/mini';
import { cellSchema } from '../layouts/file.ts';

const VERSION = 1;

const numbers = z.readonly(z.array(z.number()));
const point = z.readonly(z.tuple([z.number(), z.number()]));
const probe = z.object({
  cell: cellSchema,
  centre: point,
  points: z.readonly(z.array(point)),
  rings: z.readonly(z.array(numbers)),
  series: numbers,
  allOn: z.number(),
  atRest: z.number(),
});

const schema = z.object({
  version: z.literal(VERSION),
  atMs: z.number(),
  vlcdVolts: z.number(),
  exposure: z.object({
    waitMs: z.number(),
    mix: z.readonly(z.tuple([z.number(), z.number(), z.number()])),
    changeSize: z.number(),
  }),
  unit: z.object({
    width: z.int(),
    height: z.int(),
    frame: z.object({ segments: z.int(), backplanes: z.int() }),
    probes: z.readonly(z.array(probe)),
    ghosting: z.number(),
  }),
});

export type Reference = Omit<z.output<typeof schema>, 'version'>;

export const writeReferenceRecord = (reference: Reference): object => ({
  version: VERSION,
  ...reference,
});

/** `undefined` for anything that is not a good unit of a known version. */
export const readReferenceRecord = (stored: unknown): Reference | undefined =>
  schema.safeParse(stored).data;
