import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { codedPatterns, onesIn, wordsIn } from './patterns.ts';

test.each([
  [{ segments: 32, backplanes: 1 }, 12],
  [{ segments: 40, backplanes: 4 }, 14],
  [{ segments: 102, backplanes: 4 }, 15],
  [{ segments: 100, backplanes: 18 }, 18],
])(
  '%j takes %i patterns, whose words have equal weight and differ in four places',
  (frame, bits) => {
    const words = wordsIn(codedPatterns(frame));
    expect(codedPatterns(frame)).toHaveLength(bits);
    expect(words).toHaveLength(frame.segments * frame.backplanes);
    expect(new Set(words.map(onesIn))).toEqual(new Set([Math.floor(bits / 2)]));
    const all = new Set(words);
    const flips = [...Array(bits).keys()].flatMap((a) =>
      [...Array(a).keys()].map((b) => (1 << a) | (1 << b)),
    );
    expect(all.size).toBe(words.length);
    expect(words.filter((word) => flips.some((flip) => all.has(word ^ flip)))).toEqual([]);
    expect(words.filter((word) => all.has(word ^ (2 ** bits - 1)))).toEqual([]);
  },
);

test('the patterns stay those with which good units have been recorded', () => {
  const hash = createHash('sha1');
  for (const backplanes of [1, 4, 8, 18])
    for (const it of codedPatterns({ segments: 100, backplanes })) hash.update(it);
  expect(hash.digest('hex')).toMatchInlineSnapshot(`"6e5c875f64cd2b3087d005aa0e4b8f89a4ff49b8"`);
});
