/** What our JSON formats share: a name, a version, and errors that name the field at fault. */
import * as z from 'zod/mini';
import { en } from 'zod/locales';
import { repeatedKey } from './repeated-key.ts';
import { FileError } from './text.ts';

export const between = (min: number, max: number): z.ZodMiniInt =>
  z.int().check(z.gte(min), z.lte(max));

/** The largest layout, of 50,000 elements, has about 250,000 values. */
const MOST_VALUES = 300_000;

/** Checking a value takes far more memory than its text, so values are counted first. */
export function checkJsonSize(text: string, kind: string): void {
  if (text.split(',', MOST_VALUES + 1).length > MOST_VALUES)
    throw new FileError(`A ${kind} can have up to ${MOST_VALUES} values, and this has more.`);
}

/** Reads a file of the format `cogbench-${kind}`, in a version up to `newest`. */
export function parseVersioned<T>(
  text: string,
  kind: string,
  newest: number,
  schema: z.ZodMiniType<T>,
): T {
  checkJsonSize(text, kind);
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new FileError(
      `The ${kind} is not valid JSON. ${cause instanceof Error ? cause.message : ''}`,
      { cause },
    );
  }
  const { data: head } = z
    .object({ format: z.literal(`cogbench-${kind}`), version: between(1, Infinity) })
    .safeParse(json);
  if (!head)
    throw new FileError(
      `This is not a ${kind}: it needs "format": "cogbench-${kind}" and a "version".`,
    );
  if (head.version > newest) {
    throw new FileError(`This ${kind} has version ${head.version}, so it needs a newer cogbench.`);
  }
  checkKeys(text, kind);
  const result = checked(json, kind, schema);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw fieldError(kind, z.core.toDotPath(issue?.path ?? []), `${issue?.message}.`);
}

function checkKeys(text: string, kind: string): void {
  const repeated = repeatedKey(text);
  if (!repeated) return;
  const [first, second] = repeated.lines;
  const where = first === second ? `line ${first}` : `lines ${first} and ${second}`;
  const message = `The key appears twice, on ${where}. Remove one of them.`;
  throw fieldError(kind, z.core.toDotPath(repeated.path), message);
}

function checked<T>(
  json: unknown,
  kind: string,
  schema: z.ZodMiniType<T>,
): z.util.SafeParseResult<T> {
  try {
    return schema.safeParse(json, { error: en().localeError });
  } catch (cause) {
    // zod passes all the faults of a list as the arguments of one call, which has a limit.
    if (!(cause instanceof RangeError)) throw cause;
    throw new FileError(`The ${kind} has too many errors to list.`, { cause });
  }
}

export const fieldError = (kind: string, path: string, message: string): FileError =>
  new FileError(
    path
      ? `The ${kind} has an error in ${path}. ${message}`
      : `The ${kind} has an error. ${message}`,
  );

const WIDEST_LINE = 400;

/**
 * Writes a file of the format `cogbench-${kind}`. It is indented, but a small object or a list of
 * numbers stays on one line.
 */
export function writeVersioned(kind: string, version: number, body: object): string {
  const write = (value: unknown, indent: string): string => {
    const flat = JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return flat;
    const isList = Array.isArray(value);
    const isSmall = isList
      ? value.every((it) => typeof it === 'number')
      : indent.length > 2 && flat.length <= WIDEST_LINE;
    if (isSmall || flat === '{}') return flat;
    const members = Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(
        ([key, member]) =>
          `${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}${write(member, `${indent}  `)}`,
      );
    return `${flat.charAt(0)}\n${members.join(',\n')}\n${indent}${flat.slice(-1)}`;
  };
  return `${write({ format: `cogbench-${kind}`, version, ...body }, '')}\n`;
}
