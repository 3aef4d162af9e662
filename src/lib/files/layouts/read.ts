/** Layout files as people keep them: edited by hand, with comments, or cut from a message. */
import * as jsonc from 'jsonc-parser';
import * as z from 'zod/mini';
import type { Layout } from '../../glass/layout.ts';
import { checkJsonSize } from '../text/json.ts';
import { FileError } from '../text/text.ts';
import { parseLayout } from './file.ts';

const DEEPEST = 20;
const JSON_KEY = /["'“](?:format|lines|kind)["'”]\s*:/;

const FAULTS: Readonly<Record<string, string>> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a name in double quotes is missing',
  EndOfFileExpected: 'there is more after its end',
  UnexpectedEndOfString: 'a closing quotation mark is missing',
  UnexpectedEndOfComment: 'a comment has no end',
  InvalidSymbol: 'this is not a number, or text in straight double quotes',
};

/** Tells a layout, even a broken one, from a pin table. */
export const looksLikeLayout = (text: string): boolean =>
  text.trimStart().startsWith('{') || text.includes('cogbench-layout') || JSON_KEY.test(text);

export function readLayout(source: string): { layout: Layout; warnings: string[] } {
  checkJsonSize(source, 'layout');
  const text = source.replace(/^\uFEFF/, '');
  const [start, end] = objectIn(text);
  const json = text.slice(0, start).replace(/[^\r\n]/g, ' ') + text.slice(start, end);
  checkSyntax(json);
  const layout = parseLayout(JSON.stringify(jsonc.parse(json)));
  const hasProse = /\w/.test(jsonc.stripComments(text.slice(0, start) + text.slice(end)));
  const warnings = [
    hasProse && 'The text around the layout is left out.',
    JSON.stringify(layout).includes('\uFFFD') &&
      'A character of a name is lost. Save the layout as UTF-8.',
  ];
  return { layout, warnings: warnings.flatMap((it) => it || []) };
}

/** Where the layout starts and ends. Text around it that may be a broken piece of it stays in. */
function objectIn(text: string): [start: number, end: number] {
  const code = jsonc.stripComments(text, ' ');
  const start = Math.max(0, code.search(/\{\s*["'“]/));
  const end = code.lastIndexOf('}') + 1;
  const isPiece = (part: string): boolean => /"\s*:|[[\]]/.test(part);
  return [
    /"\s*:/.test(code.slice(0, start)) ? 0 : start,
    end <= start || isPiece(code.slice(end)) ? text.length : end,
  ];
}

/** JSON takes the last of two equal keys, which would drop a stroke without a word. */
function checkSyntax(json: string): void {
  const keys: Set<string>[] = [];
  const fault = (line: number, column: number, what: string): FileError =>
    new FileError(`The layout is not valid JSON. Line ${line + 1}, column ${column + 1}: ${what}.`);
  const open = (_offset: number, _length: number, line: number, column: number): void => {
    if (keys.push(new Set()) > DEEPEST) throw fault(line, column, 'it is nested too deeply');
  };
  const close = (): void => void keys.pop();
  jsonc.visit(
    json,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, _offset, _length, line, column, pathOfObject) {
        if (keys.at(-1)?.has(key)) {
          const path = z.core.toDotPath([...pathOfObject(), key]);
          throw fault(line, column, `"${key}" appears twice. Keep only one ${path}`);
        }
        keys.at(-1)?.add(key);
      },
      onError(code, _offset, _length, line, column) {
        throw fault(line, column, FAULTS[jsonc.printParseErrorCode(code)] ?? 'this cannot be read');
      },
    },
    { allowTrailingComma: true },
  );
}
