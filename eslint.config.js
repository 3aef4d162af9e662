import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each room of the library may import; see docs/architecture.md. */
const MAY_IMPORT = {
  numbers: [],
  bus: [],
  glass: [],
  chips: ['numbers', 'bus'],
  adapters: ['bus'],
  sim: ['bus', 'chips'],
  bench: ['bus', 'chips', 'glass'],
  files: ['numbers', 'bus', 'chips', 'glass'],
  library: ['bus', 'chips', 'glass', 'adapters', 'sim', 'bench', 'files'],
};
const ROOMS = [...Object.keys(MAY_IMPORT), 'ui', 'routes', 'cli'];

const rooms = (names) => ({
  regex: `^(\\.\\./|\\$lib/)(.*/)?(${names.join('|')})/`,
  message: 'Imports run one way: see docs/architecture.md.',
});
const SVELTE = {
  regex: '^(svelte|@sveltejs|\\$app)(/|$)',
  message: 'Only ui and routes use Svelte.',
};
const NODE = { regex: '^node:', message: 'Only cli uses Node.' };
const CHIP_FOLDERS = {
  regex: '/chips/[^/]+/',
  message: 'Take chips from the registry: no code outside chips/ names one.',
};
const BROWSER_GLOBALS = ['navigator', 'window', 'document', 'localStorage', 'location'];
const NODE_GLOBALS = ['process', 'Buffer'];

const confine = (files, patterns, forbiddenGlobals) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: {
    'no-restricted-imports': ['error', { patterns: [...patterns, CHIP_FOLDERS] }],
    'no-restricted-globals': ['error', ...forbiddenGlobals],
  },
});

export default defineConfig(
  { ignores: ['dist', '.svelte-kit', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  Object.entries(MAY_IMPORT).map(([room, allowed]) =>
    confine(
      [`src/lib/${room}/**`],
      [rooms(ROOMS.filter((other) => other !== room && !allowed.includes(other))), SVELTE, NODE],
      [...BROWSER_GLOBALS, ...NODE_GLOBALS],
    ),
  ),
  confine(['src/lib/ui/**', 'src/routes/**/*.{ts,svelte}'], [rooms(['cli']), NODE], NODE_GLOBALS),
  confine(['src/cli/**'], [rooms(['ui', 'routes']), SVELTE], BROWSER_GLOBALS),
);
