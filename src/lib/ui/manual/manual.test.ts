import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Lexer, walkTokens } from 'marked';
import { expect, test } from 'vitest';
import { CHAPTERS, MOVED } from './contents.ts';
import { HELP } from './help.ts';
import { pageNameOf, render } from './render.ts';

const FILES = [
  'README.md',
  ...readdirSync('docs')
    .filter((it) => it.endsWith('.md'))
    .map((it) => `docs/${it}`),
];
const PAGES = new Map(FILES.map((it) => [pageNameOf(it), render(readFileSync(it, 'utf8'))]));
const ROUTES = readdirSync('src/routes', { recursive: true })
  .filter((it) => it.endsWith('+page.svelte') && !it.startsWith('manual'))
  .map((it) => `/${dirname(it)}`.replace('/.', '/'));

/** Whether a link on a page of the manual finds something in an app that is served under /base/. */
function leadsSomewhere(href, from = '') {
  const { origin, pathname, hash } = new URL(href, `https://app.test/base/manual/${from}`);
  if (origin !== 'https://app.test') return true;
  const [, name] = /^\/base\/manual\/([^/]+)\/$/.exec(pathname) ?? [];
  if (!name) return existsSync(pathname.replace('/base/', 'static/'));
  const headings = PAGES.get(name)?.headings ?? [];
  return headings.some(({ id }) => !hash || `#${id}` === decodeURIComponent(hash));
}

test('the check of links notices a missing page, section or file', () => {
  const links = ['../app/#power', '../nothing/', '../app/#nothing', '#nothing', '../../nothing.h'];
  expect(links.filter((it) => leadsSomewhere(it, 'app/'))).toEqual(['../app/#power']);
});

test.each(ROUTES)('the page %s links to a part of the manual', (route) => {
  expect(HELP).toHaveProperty([route]);
  expect(leadsSomewhere(HELP[route])).toBe(true);
});

test.each(Object.entries(MOVED))('the page %s has moved to %s, which is there', (_, href) => {
  expect(leadsSomewhere(href)).toBe(true);
});

test.each(FILES)('the links and pictures of %s lead somewhere in the app', (file) => {
  const name = pageNameOf(file);
  const { html, pictures } = PAGES.get(name);
  const links = [...html.matchAll(/<a [^>]*href="([^"]*)"/g)].map(([, href]) => href);
  expect(links.filter((href) => !leadsSomewhere(href, `${name}/`))).toEqual([]);
  expect(pictures.filter((path) => !existsSync(join(dirname(file), path)))).toEqual([]);
});

test.each(FILES)('%s has no HTML, and its links lead somewhere in the repository', (file) => {
  const wrong = [];
  walkTokens(Lexer.lex(readFileSync(file, 'utf8')), ({ type, href, raw }) => {
    const isPath = type === 'link' && !URL.canParse(href);
    if (type === 'html' || (isPath && !existsSync(join(dirname(file), href.split('#')[0]))))
      wrong.push(raw);
  });
  expect(wrong).toEqual([]);
});

test('the contents list every page', () => {
  expect(Object.values(CHAPTERS).flat()).toEqual(expect.arrayContaining([...PAGES.keys()]));
});

test("headings get GitHub's anchors", () => {
  const { headings } = render("# A Raspberry Pi's `own` buses\n## V_LCD, again\n## V_LCD, again");
  expect(headings.map(({ id }) => id)).toEqual([
    'a-raspberry-pis-own-buses',
    'v_lcd-again',
    'v_lcd-again-1',
  ]);
});

test.each([
  ['[a](chips.md#rules)', '<a href="../chips/#rules">a</a>'],
  ['[a](docs/chips.md)', '<a href="../chips/">a</a>'],
  ['[a](../README.md)', '<a href="../readme/">a</a>'],
  ['[a](../static/60-cogbench.rules)', '<a download href="../../60-cogbench.rules">a</a>'],
  [
    '[a](https://example.com/a.md)',
    '<a target="_blank" rel="noreferrer" href="https://example.com/a.md">a</a>',
  ],
  ['- V_LCD, `V_LCD`', '<li>V<sub>LCD</sub>, <code>V_LCD</code></li>'],
])('%s becomes %s', (markdown, html) => expect(render(markdown).html).toContain(html));
