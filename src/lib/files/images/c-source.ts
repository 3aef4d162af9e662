/** Finds the byte arrays in C source, and the sizes that the source gives for each. */
import { FileError } from '../text/text.ts';

export type ImageSize = readonly [width: number, height: number];

export interface SourceArray {
  readonly name: string;
  /** The declaration up to its `{`. */
  readonly declaration: string;
  /** What is between its braces, without comments. */
  readonly list: string;
  /** The source since the array before, with its comments. */
  readonly preamble: string;
  /** The sizes that it may have, with the likeliest first. */
  readonly sizes: readonly ImageSize[];
}

const MOST_CHARACTERS = 2_000_000;
const MOST_ARRAYS = 500;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const ARRAY_START =
  /\b(\w{1,200})\s{0,9}(?:\[[^[\]{};]{0,200}\]\s{0,9}){1,2}[^=;{}[\]]{0,200}(?:=\s*)?\{/g;
/** `#define LOGO_W 8`, `const int logoWidth = 8`, or `Width: 8` in a comment. */
const DIMENSION = /\b(\w{0,100}?)(width|height|(?<=_)[wh])\b[ \t:=(]{1,80}(0x[\da-f]+|\d+)/gi;
const SIZE_IN_WORDS = /(?<![\da-z])([1-9]\d{0,3}) ?[x×] ?([1-9]\d{0,3})(?!\d)/gi;
const BARE_LIST = /^\s*\{?\s*(?:0x|0b|B[01])[\w\s,]*\}?;?\s*$/i;

export function arraysIn(source: string): SourceArray[] {
  if (source.length > MOST_CHARACTERS)
    throw new FileError('The C file is larger than the limit of 2 MB.');
  const code = source.replace(COMMENT, (it) => ' '.repeat(it.length));
  const dimensions = dimensionsIn(source, code);
  const arrays: SourceArray[] = [];
  let previousEnd = 0;
  for (const { 0: head, 1: name = '', index } of code.matchAll(ARRAY_START)) {
    if (index < previousEnd) continue;
    const start = index + head.length;
    const end = closingBrace(code, start);
    const type = code.slice(previousEnd, index).slice(-200).split(/[;\n]/).at(-1) ?? '';
    const preamble = source.slice(previousEnd, start);
    previousEnd = end;
    // Converters add an array of pointers to all their images.
    if (type.includes('*')) continue;
    const sizes = sizesFor(name, index, preamble + source.slice(start, start + 100), dimensions);
    arrays.push({ name, declaration: type + head, list: code.slice(start, end), preamble, sizes });
    if (arrays.length > MOST_ARRAYS)
      throw new FileError(`The file has over ${MOST_ARRAYS} arrays.`);
  }
  const list = code.replace(/^[ \t]*#.*/gm, '').trim();
  if (arrays.length > 0 || !BARE_LIST.test(list.replace(/\s+/g, ' '))) return arrays;
  const sizes = sizesFor('', source.length, source, dimensions);
  return [
    { name: 'the array', declaration: '', list: list.replace(/;$/, ''), preamble: source, sizes },
  ];
}

function closingBrace(code: string, start: number): number {
  for (let at = start, depth = 1; at < code.length; at++) {
    depth += Number(code[at] === '{') - Number(code[at] === '}');
    if (depth === 0) return at;
  }
  throw new FileError('The array is cut short: it has no closing }.');
}

/** A width and a height whose names start alike. */
interface Dimensions {
  readonly stem: string;
  readonly index: number;
  readonly size: ImageSize;
}

function dimensionsIn(source: string, code: string): Dimensions[] {
  const pairsIn = (text: string): Dimensions[] => {
    const open = new Map<string, Partial<Record<string, number>>>();
    const pairs: Dimensions[] = [];
    for (const { 1: prefix = '', 2: word = '', 3: value, index } of text.matchAll(DIMENSION)) {
      const stem = stemOf(prefix);
      const found: Partial<Record<string, number>> = {
        ...open.get(stem),
        [word.charAt(0).toLowerCase()]: Number(value),
      };
      const { w, h } = found;
      open.set(stem, w && h ? {} : found);
      if (w && h) pairs.push({ stem, index, size: [w, h] });
      if (pairs.length > MOST_ARRAYS) break;
    }
    return pairs;
  };
  const defined = pairsIn(code);
  return defined.length > 0 ? defined : pairsIn(source);
}

const stemOf = (name: string): string => name.toLowerCase().replaceAll('_', '');

/** Constants that are named after the array settle its size. Others may be the screen's. */
function sizesFor(
  name: string,
  at: number,
  words: string,
  all: readonly Dimensions[],
): ImageSize[] {
  const nearestFirst = [
    ...all.filter((it) => it.index < at).reverse(),
    ...all.filter((it) => it.index >= at),
  ];
  const [own] = nearestFirst
    .filter(({ stem }) => stem && stemOf(name).includes(stem))
    .sort((a, b) => b.stem.length - a.stem.length);
  if (own) return [own.size];
  const written = [...words.matchAll(SIZE_IN_WORDS)].map(([, w, h]): ImageSize => [
    Number(w),
    Number(h),
  ]);
  return [...written.reverse(), ...nearestFirst.map(({ size }) => size)];
}
