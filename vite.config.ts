import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { manualPages } from './src/lib/ui/manual/vite-plugin.ts';

const PEER_TESTS = 'tests/peers/*.test.ts';
const USB_TESTS = 'tests/usb/**/*.test.ts';
/** These run the built package, most of them as a process. */
const CLI_TESTS = 'tests/cli/*.test.ts';
/** These render and analyse photographs, or inject faults by the hundred. */
const SLOW_TESTS = ['{src,tests}/**/*.slow.test.ts', 'tests/faults/*.test.ts'];

const project = (name: string, include: string[], exclude: string[] = []) =>
  ({ extends: true, test: { name, include, exclude } }) as const;

const app: ViteUserConfig = {
  plugins: [manualPages(), sveltekit()],
  // The manual's pictures are there.
  server: { fs: { allow: ['docs'] } },
  build: { rolldownOptions: { checks: { pluginTimings: false } } },
  test: {
    projects: [
      project(
        'unit',
        ['{src,tests}/**/*.test.ts'],
        [CLI_TESTS, ...SLOW_TESTS, PEER_TESTS, USB_TESTS],
      ),
      project('slow', SLOW_TESTS),
      project('cli', [CLI_TESTS]),
    ],
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
};

/** The command line and the library, which share their chunks. */
const cli: ViteUserConfig = {
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: { main: 'src/cli/main.ts', index: 'src/lib/index.ts', node: 'src/lib/node.ts' },
      // Named, so that the build also works where one of them could not be installed.
      external: Object.keys(manifest.optionalDependencies),
    },
  },
};

/** These tests need programs from outside npm, or the registry. */
const peers: ViteUserConfig = { test: { include: [PEER_TESTS], testTimeout: 60_000 } };

/** Each file boots a computer in QEMU. The limits end a test that hangs, and do not measure speed. */
const usb: ViteUserConfig = {
  test: {
    include: [USB_TESTS],
    fileParallelism: false,
    testTimeout: 1_800_000,
    hookTimeout: 1_800_000,
    reporters: ['verbose'],
  },
};

const faults: ViteUserConfig = {
  test: { include: ['tests/faults/*.test.ts'], testTimeout: 900_000 },
};

const bench: ViteUserConfig = {
  test: { include: ['tests/benchmarks/*.bench.ts'], fileParallelism: false, testTimeout: 900_000 },
};

export default defineConfig(({ mode }) => ({ cli, peers, usb, faults, bench })[mode] ?? app);
