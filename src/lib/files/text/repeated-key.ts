/** `JSON.parse` takes the last of two equal keys without a word, even where that raises a limit. */

export interface RepeatedKey {
  /** The keys and indices that lead to it, and the key itself. */
  readonly path: (string | number)[];
  /** Where it first appears and where it appears again, counted from 1. */
  readonly lines: [number, number];
}

/** An object or a list that is still open, and the key or index of its current member. */
interface Container {
  member: string | number;
  offsets?: Map<string, number>;
}

/**
 * The first key that appears twice in one object. The text has to be valid JSON, so this needs no
 * parser: jsonc-parser would add to the app's first load, and it recurses.
 */
export function repeatedKey(json: string): RepeatedKey | undefined {
  const open: Container[] = [];
  let stringStart = 0;
  let stringEnd = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    const inner = open.at(-1);
    if (character === '"') {
      stringStart = at;
      stringEnd = at = closingQuote(json, at);
    } else if (character === '{' || character === '[') {
      open.push({ member: 0 });
    } else if (character === '}' || character === ']') {
      open.pop();
    } else if (character === ',' && typeof inner?.member === 'number') {
      inner.member++;
    } else if (character === ':' && inner) {
      const key: string = JSON.parse(json.slice(stringStart, stringEnd + 1));
      inner.member = key;
      inner.offsets ??= new Map();
      const first = inner.offsets.get(key);
      if (first !== undefined) {
        const path = open.map(({ member }) => member);
        return { path, lines: [lineAt(json, first), lineAt(json, stringStart)] };
      }
      inner.offsets.set(key, stringStart);
    }
  }
  return undefined;
}

function closingQuote(json: string, openingQuote: number): number {
  let at = openingQuote + 1;
  while (at < json.length && json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at;
}

const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split(/\r\n|\r|\n/).length;
