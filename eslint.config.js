import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each room of the library may import; see docs/architecture.md. */
const BASE = ['numbers', 'bus', 'glass'];
const CHIP_LOGIC = [...BASE, 'model', 'codec', 'interpreter', 'planning', 'chips'];
const below = (room) => CHIP_LOGIC.slice(0, CHIP_LOGIC.indexOf(room));
const BELOW_SESSION = [
  ...CHIP_LOGIC,
  ...['transport', 'adapters', 'sim', 'bench', 'monitor', 'vision', 'files'],
];
const MAY_IMPORT = {
  numbers: [],
  bus: [],
  glass: [],
  transport: ['bus'],
  adapters: ['bus', 'transport'],
  vision: ['glass'],
  model: below('model'),
  codec: below('codec'),
  interpreter: below('interpreter'),
  planning: below('planning'),
  chips: below('chips'),
  sim: CHIP_LOGIC,
  bench: CHIP_LOGIC,
  files: [...CHIP_LOGIC, 'vision'],
  monitor: [...CHIP_LOGIC, 'bench'],
  console: [...CHIP_LOGIC, 'bench'],
  decoding: [...CHIP_LOGIC, 'vision', 'files', 'bench', 'console'],
  session: BELOW_SESSION,
  devices: [...BELOW_SESSION, 'session'],
  procedures: [...BELOW_SESSION, 'session'],
  library: [...BELOW_SESSION, 'session', 'devices', 'procedures', 'console', 'decoding'],
};
const ROOMS = [...Object.keys(MAY_IMPORT), 'ui', 'routes', 'cli'];

const rooms = (names) => ({
  regex: `^(\\.\\./|\\$lib/)(.*/)?(${names.join('|')})/`,
  message: 'Imports run one way: see docs/architecture.md.',
});
const ABOVE_DEVICES = rooms(
  ROOMS.filter((room) => room !== 'devices' && !MAY_IMPORT.devices.includes(room)),
);
const SVELTE = {
  regex: '^(svelte|@sveltejs|\\$app)(/|$)',
  message: 'Only ui and routes use Svelte.',
};
const NODE = { regex: '^node:', message: 'Only cli and devices/node use Node.' };
const CHIP_FOLDERS = {
  regex: '/chips/[^/]+/',
  message: 'Take chips from the registry: no code outside chips/ names one.',
};
const OWNERS =
  '/^(bench|connection|glassState|guard|link|logbook|openProfile|operator|session|shadow|task|trace)$/';
const FOREIGN_STATE = {
  selector: `AssignmentExpression:matches([left.object.name=${OWNERS}], [left.object.property.name=${OWNERS}])`,
  message: 'A class changes its own state: call one of its methods.',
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
  {
    files: ['src/**/*.{ts,svelte}'],
    ignores: ['**/*.test.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.svelte'],
      'import-x/parsers': {
        '@typescript-eslint/parser': ['.ts'],
        [`${import.meta.dirname}/tests/support/svelte-script-parser.cjs`]: ['.svelte'],
      },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      // An import of nothing but types has to say so, or it would stay behind at run time.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'no-restricted-syntax': ['error', FOREIGN_STATE],
    },
  },
  Object.entries(MAY_IMPORT).map(([room, allowed]) =>
    confine(
      [`src/lib/${room}/**`],
      [rooms(ROOMS.filter((other) => other !== room && !allowed.includes(other))), SVELTE, NODE],
      [...BROWSER_GLOBALS, ...NODE_GLOBALS],
    ),
  ),
  confine(['src/lib/devices/browser*'], [ABOVE_DEVICES, SVELTE, NODE], NODE_GLOBALS),
  confine(['src/lib/devices/node/**'], [ABOVE_DEVICES, SVELTE], BROWSER_GLOBALS),
  confine(
    ['src/lib/ui/**', 'src/routes/**/*.{ts,svelte}'],
    [rooms(['cli', 'library', 'devices/node']), NODE],
    NODE_GLOBALS,
  ),
  confine(['src/cli/**'], [rooms(['ui', 'routes']), SVELTE], BROWSER_GLOBALS),
);
