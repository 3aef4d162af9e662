/** A 5 × 7 font. A glyph has a base-32 digit for each row from the top; the highest bit is on the left. */
import { upTo } from './picture.ts';

export const GLYPH_WIDTH = 5;
export const GLYPH_HEIGHT = 7;

// prettier-ignore
const GLYPHS: Record<string, string> = {
  0: 'ehhlhhe', 1: '4ck444v', 2: 'eh168gv', 3: 'u11e11u', 4: '26aiv22',
  5: 'vggu11u', 6: 'egguhhe', 7: 'v122444', 8: 'ehhehhe', 9: 'ehhf11e',
  A: '4ahhvhh', B: 'uhhuhhu', C: 'fgggggf', D: 'uhhhhhu', E: 'vgguggv', F: 'vgguggg', G: 'fggjhhf',
  H: 'hhhvhhh', I: 'v44444v', J: '71111he', K: 'hhisihh', L: 'ggggggv', M: 'hrllhhh', N: 'hppljjh',
  O: 'ehhhhhe', P: 'uhhuggg', Q: 'ehhhlid', R: 'uhhuihh', S: 'fgge11u', T: 'v444444', U: 'hhhhhhe',
  V: 'hhhaa44', W: 'hhhllrh', X: 'hha4ahh', Y: 'hha4444', Z: 'v1248gv',
  a: '00e1fhf', b: 'gguhhhu', c: '00fgggf', d: '11fhhhf', e: '00ehvgf', f: '78u8888', g: '0fhhf1u',
  h: 'gguhhhh', i: '40c444e', j: '206222s', k: 'gghisih', l: 'c444443', m: '00qllll', n: '00uhhhh',
  o: '00ehhhe', p: '0uhhugg', q: '0fhhf11', r: '00noggg', s: '00fge1u', t: '88u8887', u: '00hhhhf',
  v: '00hhaa4', w: '00hhlla', x: '00ha4ah', y: '0hhhf1u', z: '00v248v',
  ' ': '0000000', '!': '4444404', '"': 'aa00000', '#': '0avava0', $: '4fke5u4', '%': 'pp248jj',
  '&': '8kk8lid', "'": '4400000', '(': '2444442', ')': '8444448', '*': '0l4v4l0', '+': '044v440',
  ',': '0000448', '-': '000v000', '.': '0000004', '/': '11248gg', ':': '0040040', ';': '0040448',
  '<': '0248420', '=': '00v0v00', '>': '0842480', '?': 'eh16404', '@': 'ehnlngf', '[': '6444446',
  '\\': 'gg84211', ']': 'c44444c', '^': '4ah0000', _: '000000v', '`': '8400000', '{': '3448443',
  '|': '4444444', '}': 'o44244o', '~': '008l200', '°': '8k80000', µ: '0hhjtgg', '±': '44v440v',
};

/** The dots that are lit for a symbol, or `undefined` if the font lacks it. */
export function dotsFor(symbol: string): [x: number, y: number][] | undefined {
  const glyph = GLYPHS[symbol];
  if (glyph === undefined) return undefined;
  return [...glyph].flatMap((row, y) =>
    upTo(GLYPH_WIDTH)
      .filter((x) => (parseInt(row, 32) >> (GLYPH_WIDTH - 1 - x)) & 1)
      .map((x): [number, number] => [x, y]),
  );
}
