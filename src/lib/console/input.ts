/** What was typed into the console: Bus Pirate syntax, trace lines, or a request for help. */
import type { Bus } from '../bus/ops.ts';
import { parseScript, ScriptError, type ScriptItem } from './pirate.ts';
import { isPinLine, isTraceText, parseTraceText } from './trace-text.ts';
import type { Chip } from '../model/chip.ts';
import { unknownState } from '../model/resets.ts';
import type { Setup } from '../model/setup.ts';
import { previewScript } from './commands.ts';
import { addressesOf, doubtfulNumbers, prefixed, respell, respellTraceText } from './spelling.ts';

/** A line that is valid, but may not mean what its author thinks. */
export interface Doubt {
  readonly message: string;
  readonly suggestion: string;
  /** Whether the suggestion is so likely that the line should be confirmed before it is sent. */
  readonly needsConfirming: boolean;
}

export type ConsoleInput =
  | { readonly kind: 'help' }
  | { readonly kind: 'mistake'; readonly error: ScriptError; readonly suggestion?: string }
  | { readonly kind: 'script'; readonly script: ScriptItem[]; readonly doubt?: Doubt };

export function readConsoleInput(text: string, chip: Chip, setup: Setup): ConsoleInput {
  if (/^\s*(help|h|\?)\s*$/i.test(text)) return { kind: 'help' };
  const script = parse(text, setup.bus);
  const better = betterSpelling(text, chip, setup);
  if (script instanceof ScriptError)
    return { kind: 'mistake', error: script, ...(better && { suggestion: better.text }) };
  if (!better || JSON.stringify(better.script) === JSON.stringify(script))
    return { kind: 'script', script };

  const addressNote = describeAddress(text, script, better.script, addressesOf(chip, setup));
  const decimalNote = isTraceText(text) ? '' : describeDecimals(doubtfulNumbers(text, chip, setup));
  const { findings } = previewScript(chip, setup, unknownState(chip, setup.cascade), better.script);
  const doubt = {
    message: `${addressNote} ${decimalNote}`.trim(),
    suggestion: better.text,
    needsConfirming:
      addressNote !== '' || !findings.some(({ rule }) => rule === 'undefined-opcode'),
  };
  return { kind: 'script', script, doubt };
}

function parse(text: string, bus: Bus): ScriptItem[] | ScriptError {
  try {
    return (isTraceText(text) ? parseTraceText : parseScript)(text, bus);
  } catch (error) {
    if (error instanceof ScriptError) return error;
    throw error;
  }
}

/** The first other spelling that is valid and has a transfer. */
function betterSpelling(
  text: string,
  chip: Chip,
  setup: Setup,
): { text: string; script: ScriptItem[] } | undefined {
  const withoutPins = text.replace(/.+\n?/g, (line) => (isPinLine(line) ? '' : line));
  for (const guess of [respell(text, chip, setup), respellTraceText(withoutPins, chip, setup)]) {
    const script = parse(guess, setup.bus);
    if (script instanceof ScriptError || guess === text) continue;
    if (script.some(({ kind }) => kind !== 'wait')) return { text: guess, script };
  }
  return undefined;
}

/** Says how the first address that the suggestion corrects was read. */
function describeAddress(
  text: string,
  script: readonly ScriptItem[],
  suggested: readonly ScriptItem[],
  addresses: readonly number[],
): string {
  for (const [index, item] of script.entries()) {
    const meant = suggested[index];
    if (item.kind !== 'i2c' || meant?.kind !== 'i2c') continue;
    if (item.address === meant.address || !addresses.includes(meant.address)) continue;
    return isTraceText(text)
      ? `A trace line has the 7-bit address, which is ${prefixed(meant.address)} for this module.`
      : `In brackets the address has 8 bits: ${prefixed(meant.address * 2)} to write and ${prefixed(meant.address * 2 + 1)} to read.`;
  }
  return '';
}

function describeDecimals(numbers: readonly string[]): string {
  const examples = numbers.slice(0, 3).map((it) => `${it} is ${prefixed(Number(it))}`);
  return numbers.length > 0 ? `Numbers without 0x are decimal: ${examples.join(', ')}.` : '';
}
