/** As much of a shell script's structure as can be followed without running it. */
import { lineError } from '../../files/text/text.ts';
import type { Recording } from '../recording.ts';
import type { LineReader } from './format.ts';

const COMMENT = /(^|\s)#.*/;
const FUNCTION = /^(?:function\s+([\w-]+)\s*(?:\(\))?|([\w-]+)\s*\(\))\s*(\{.*)?$/;
const CONTROL = /^(for|while|until|if|case)\s/;
/** Commands that cause no traffic, and are no notes either. */
const SILENT = /^(set|trap|echo|printf|shift|exit|\[)\s|^\w+=\S*$/;
const LONGEST_COMMAND = 50_000;
const DEEPEST_CALL = 8;
/** The most characters of functions that are stored and followed in one script. */
const MOST_FUNCTION_TEXT = 20_000_000;

interface ShellFunction {
  readonly line: number;
  readonly body: string[];
  isUsed: boolean;
}

export const commandsIn = (text: string): string[] =>
  text
    .replace(COMMENT, '')
    .split(/;|&&|\|\|?/)
    .map((it) => it.trim().replace(/^\{\s+/, ''));

/**
 * Hands each command to `takeCommand`, which returns whether it understood it. A function's commands
 * count at each call, and so not at all if only a `trap` calls it.
 */
export function shellReader(
  recording: Recording,
  takeCommand: (command: string, line: number) => boolean,
): LineReader {
  const functions = new Map<string, ShellFunction>();
  let continued = { text: '', line: 0 };
  let defining: { body: string[]; depth: number } | undefined;
  let functionText = 0;

  function spend(text: string, line: number): void {
    functionText += text.length + 20;
    if (functionText > MOST_FUNCTION_TEXT)
      throw lineError({ line }, "the script's functions are too long to follow.");
  }

  function run(text: string, line: number, depth: number): boolean {
    if (CONTROL.test(text))
      recording.warn(
        line,
        'loops and conditions are not evaluated. The commands in them are decoded once.',
      );
    const understood = commandsIn(text).map((command) => {
      const [name = '', ...words] = command.replace(/^(do|then|else)\s+/, '').split(/[\s'"]+/);
      const trapped = name === 'trap' ? words.flatMap((it) => functions.get(it) ?? []) : [];
      for (const each of trapped) each.isUsed = true;
      const called = functions.get(name);
      if (called) call(called, line, depth + 1);
      return (
        called !== undefined ||
        (name !== 'trap' && takeCommand(command, line)) ||
        SILENT.test(command)
      );
    });
    return understood.includes(true);
  }

  function call(called: ShellFunction, line: number, depth: number): void {
    if (depth > DEEPEST_CALL)
      throw lineError({ line }, 'functions call each other too deeply to follow.');
    called.isUsed = true;
    const matters = (text: string): boolean =>
      /i2c|sleep/.test(text) ||
      commandsIn(text).some((it) => functions.has(it.split(' ')[0] ?? ''));
    for (const text of called.body) spend(text, line);
    if (called.body.some(matters)) for (const text of called.body) run(text, line, depth);
  }

  function takeWhole(text: string, line: number): boolean {
    const [, keyworded, name = keyworded, rest = ''] =
      (defining ? null : FUNCTION.exec(text)) ?? [];
    if (name) {
      defining = { body: [], depth: 0 };
      functions.set(name, { line, body: defining.body, isUsed: false });
    }
    if (!defining) return run(text, line, 0);
    const content = name ? rest : text;
    spend(text, line);
    defining.body.push(content);
    defining.depth += content.split('{').length - content.split('}').length;
    if (content && defining.depth <= 0) defining = undefined;
    return true;
  }

  function take(content: string, number: number): boolean {
    const text = continued.text + content.replace(COMMENT, '');
    const line = continued.line || number;
    if (text.length > LONGEST_COMMAND)
      throw lineError({ line }, `the command has over ${LONGEST_COMMAND} characters.`);
    continued = text.endsWith('\\')
      ? { text: `${text.slice(0, -1)} `, line }
      : { text: '', line: 0 };
    return continued.line > 0 || takeWhole(text.trim(), line);
  }

  function end(): void {
    if (continued.line) take('', continued.line);
    for (const [name, each] of functions) {
      if (each.isUsed || !each.body.some((text) => text.includes('i2c'))) continue;
      recording.warn(
        each.line,
        `no call of ${name} was found. Its commands are decoded once, after all others.`,
      );
      call(each, each.line, 1);
    }
  }
  return { take, end };
}
