import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('no two files export a type of the same name', () => {
  const names = readdirSync('src', { recursive: true })
    .filter((file) => /\.(ts|svelte)$/.test(file))
    .flatMap((file) => {
      const source = readFileSync(`src/${file}`, 'utf8');
      return [...source.matchAll(/^\s*export (?:abstract )?(?:type|interface|class) (\w+)/gm)];
    })
    .map(([, name]) => name);
  expect(names).toContain('Picture');
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
