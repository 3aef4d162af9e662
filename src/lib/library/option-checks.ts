/** JavaScript lets a slip in an option pass in silence, and `Supply` for `supply` can cost a module. */
import { Refusal } from '../model/finding.ts';

export interface OptionKind {
  /** Completes "The option has to be". */
  readonly expected: string;
  accepts(value: unknown): boolean;
  /** What the command line or a profile calls it. */
  readonly otherNames?: readonly string[];
}

/** A kind for every key of the options, so that a new one cannot be forgotten. */
export type OptionKinds<Options> = Readonly<Record<keyof Options, OptionKind>>;

const kind = (expected: string, accepts: OptionKind['accepts']): OptionKind => ({
  expected,
  accepts,
});

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export const TEXT = kind('a string', (it) => typeof it === 'string');
export const NUMBER = kind('a number', Number.isFinite);
export const WHOLE_NUMBER = kind('a whole number', Number.isInteger);
export const POSITIVE = kind('a number above 0', (it) => Number.isFinite(it) && Number(it) > 0);
export const FROM_ONE = kind('1 or more', (it) => Number.isFinite(it) && Number(it) >= 1);
export const FLAG = kind('true or false', (it) => typeof it === 'boolean');
export const OBJECT = kind('an object', isPlainObject);

export const oneOf = (words: readonly string[]): OptionKind =>
  kind(
    new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words.map((it) => `'${it}'`)),
    (it) => words.some((word) => word === it),
  );

export const alsoCalled = (of: OptionKind, ...otherNames: string[]): OptionKind => ({
  ...of,
  otherNames,
});

/**
 * Refuses a slip for a real key, and a value that an option cannot have. Any other key may be the
 * program's own, and only gets one of the warnings that this gives. `undefined` counts as left out.
 */
export function checkOptions(options: unknown, kinds: Record<string, OptionKind>): string[] {
  if (!isPlainObject(options))
    throw new Refusal(`The options have to be an object, not ${shown(options)}.`);
  const warnings: string[] = [];
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const known = Object.hasOwn(kinds, key) ? kinds[key] : undefined;
    if (known?.accepts(value)) continue;
    if (known)
      throw new Refusal(`The option ${key} has to be ${known.expected}, not ${shown(value)}.`);
    const meant = keyMeantBy(key, kinds, options);
    if (meant) throw new Refusal(`There is no option ${key}. Did you mean ${meant}?`);
    warnings.push(`There is no option ${key}, so it is ignored.`);
  }
  return warnings;
}

/** For a call that has no place for warnings. */
export function checkOnlyOptions(options: unknown, kinds: Record<string, OptionKind>): void {
  checkOptions(options, kinds);
  const unknown = Object.keys(options ?? {}).find((key) => !Object.hasOwn(kinds, key));
  if (unknown)
    throw new Refusal(
      `There is no option ${unknown}. There are: ${Object.keys(kinds).join(', ')}.`,
    );
}

export function shown(value: unknown): string {
  if (typeof value === 'string') return `'${value.slice(0, 40)}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

const letters = (key: string): string => key.toLowerCase().replace(/[^a-z\d]/g, '');
const withoutUnit = (name: string): string => name.replace(/(v|volts?|voltage|k?hz|ms)$/, '');

function keyMeantBy(
  key: string,
  kinds: Record<string, OptionKind>,
  options: Record<string, unknown>,
): string | undefined {
  const typed = letters(key);
  const keys = Object.keys(kinds);
  const namesOf = (real: string): string[] =>
    [real, ...(kinds[real]?.otherNames ?? [])].map(letters);
  const value = options[key];
  // Beside the real key, or with a value of another kind, a word that is merely like it is the
  // program's own, as in `chips: 2`.
  const mayStandFor = (real: string): boolean =>
    options[real] === undefined &&
    (kinds[real]?.accepts(typeof value === 'string' ? value.toLowerCase() : value) ?? false);
  return (
    keys.find((real) => namesOf(real).includes(typed)) ??
    keys.find((real) => namesOf(real).map(withoutUnit).includes(withoutUnit(typed))) ??
    keys.find((real) => isOneSlipFrom(typed, letters(real)) && mayStandFor(real))
  );
}

/** A letter after the first is missing, added, replaced, or swapped with the next. */
function isOneSlipFrom(typed: string, real: string): boolean {
  const at = [...typed, ''].findIndex((letter, index) => letter !== real[index]);
  if (at < 1 || real.length < 4) return false;
  const [ours, theirs] = [typed.slice(at), real.slice(at)];
  return (
    ours === theirs.slice(1) ||
    ours.slice(1) === theirs ||
    ours.slice(1) === theirs.slice(1) ||
    ours === `${theirs.charAt(1)}${theirs.charAt(0)}${theirs.slice(2)}`
  );
}
