import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['src/lib/bus/a.ts', "import '../chips/registry.ts';"],
  ['src/lib/glass/a.ts', "import '../bus/hex.ts';"],
  ['src/lib/chips/shared/a.ts', "import '../../bench/bench.ts';"],
  ['src/lib/model/a.ts', "import '../codec/encode.ts';"],
  ['src/lib/codec/a.ts', "import '../interpreter/interpreter.ts';"],
  ['src/lib/interpreter/a.ts', "import '../planning/settings.ts';"],
  ['src/lib/planning/a.ts', "import '../chips/registry.ts';"],
  ['src/lib/bench/a.ts', "import '../session/session.ts';"],
  ['src/lib/session/a.ts', "import '../procedures/memory.ts';"],
  ['src/lib/procedures/a.ts', "import '../ui/browser/page-clock.ts';"],
  ['src/lib/files/a.ts', "import '../decoding/replay.ts';"],
  ['src/lib/transport/a.ts', "import '../adapters/registry.ts';"],
  ['src/lib/session/a.ts', "import '../devices/browser.ts';"],
  ['src/lib/bench/a.ts', 'globalThis.link.readings = {};'],
  ['src/lib/sim/a.ts', "import '$lib/adapters/registry.ts';"],
  ['src/lib/bench/a.ts', "import '../sim/module.ts';"],
  ['src/lib/bench/a.ts', "import '../chips/pca8539/chip.ts';"],
  ['src/lib/bench/a.ts', "import 'svelte/store';"],
  ['src/lib/files/a.ts', "import 'node:fs';"],
  ['src/lib/adapters/a.ts', 'navigator.usb.getDevices();'],
  ['src/lib/ui/a.ts', "import 'node:fs';"],
  ['src/cli/a.ts', "import '../lib/ui/cures.ts';"],
])('%s may not say %s', async (filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([expect.stringMatching(/^no-restricted-/)]);
});

test.each([
  ['src/lib/model/registers.ts', "import { oneOf } from './fields.ts';\noneOf();"],
  [
    'src/lib/ui/controls/Text.svelte',
    "<script lang='ts'>import Notice from './Notice.svelte';</script><Notice />",
  ],
])('%s may not close a circle of imports', async (filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['import-x/no-cycle']);
});
