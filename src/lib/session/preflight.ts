/** All that can be said of a module and its adapter before the adapter is opened. */
import type { AdapterFacts } from '../adapters/facts.ts';
import { pinProblems, type PinChoice, type PinProblems } from '../adapters/micropython/pins.ts';
import { unsupported } from '../bus/adapter.ts';
import { glassSegmentsOf, type ModuleConfig, type Profile } from '../files/profiles/profile.ts';
import { glassLimitWarning, setupProblems, type SetupProblems } from '../model/setup-checks.ts';
import { startUpWarnings } from '../planning/plan.ts';
import { refusalOf } from '../planning/settings-checks.ts';
import { frameOf } from '../planning/target.ts';
import { adapterWarnings } from './adapter-warnings.ts';

/** A module, with as much of a profile as it has so far. */
export type ModuleUnderTest = ModuleConfig & Partial<Pick<Profile, 'glass' | 'content'>>;

export interface BenchAdapter {
  readonly adapter: AdapterFacts & { readonly pinChoice?: PinChoice };
  readonly virtual: boolean;
}

/** By the choice at fault. `pins` is about a board's pins, and `outputs` about the layout. */
export type Refusals = SetupProblems & { pins?: string; vlcd?: string; outputs?: string };

export type ConfirmationId = 'adapter-voltage' | 'high-glass-limit';

/** Warnings that a front end may want a person to confirm. */
export type Confirmations = Readonly<Record<ConfirmationId, string | undefined>>;

export interface Preflight {
  /** The adapter is not opened while there is one. */
  readonly refusals: Refusals;
  readonly warnings: readonly string[];
  readonly confirmations: Confirmations;
}

export function preflight(module: ModuleUnderTest, bench: BenchAdapter): Preflight {
  const refusals = refusalsOf(module, bench.adapter);
  return {
    refusals,
    warnings: [
      ...adapterWarnings(bench.adapter, module.chip, module.setup),
      // A module with a choice still empty or wrong has no start-up to be warned of yet.
      ...(Object.keys(refusals).length === 0 ? runningWarnings(module) : []),
    ],
    confirmations: confirmationsOf(module, bench),
  };
}

export const confirmationsOf = (
  { chip, setup }: ModuleConfig,
  { adapter, virtual }: BenchAdapter,
): Confirmations => ({
  'high-glass-limit': glassLimitWarning(chip, setup.maxVlcdVolts),
  'adapter-voltage': virtual ? undefined : adapter.warning,
});

/** The warnings that hold whatever drives the module, such as exported firmware. */
export const moduleWarnings = (module: ModuleUnderTest): string[] =>
  [...runningWarnings(module), glassLimitWarning(module.chip, module.setup.maxVlcdVolts)].filter(
    (it) => it !== undefined,
  );

export const boardPinProblems = (
  { pinChoice }: BenchAdapter['adapter'],
  { chip, setup }: ModuleConfig,
): PinProblems =>
  pinChoice ? pinProblems(pinChoice, setup.bus, setup.controlPins ? chip.pins : []) : {};

export function refusalsOf(module: ModuleUnderTest, adapter: BenchAdapter['adapter']): Refusals {
  const { chip, setup, settings } = module;
  const bus = unsupported(adapter.name, adapter.capabilities, setup);
  const [pins] = Object.values(boardPinProblems(adapter, module));
  const wiring = { ...(bus && { bus }), ...(pins && { pins }), ...setupProblems(chip, setup) };
  if (Object.keys(wiring).length > 0) return wiring;
  const vlcd = refusalOf(chip, setup, settings);
  if (vlcd) return { vlcd };
  const outputs = refusalOf(chip, setup, settings, glassSegmentsOf(module, module.glass ?? {}));
  return outputs ? { outputs } : {};
}

const runningWarnings = (module: ModuleUnderTest): string[] => [
  ...startUpWarnings(module.chip, module.setup, module.settings),
  ...pictureWarnings(module),
];

/** A picture that was drawn in a higher multiplex mode is larger too, but may lose nothing. */
export function pictureWarnings({
  chip,
  setup,
  settings,
  content = [],
}: ModuleUnderTest): string[] {
  const { segments, backplanes } = frameOf(chip, setup, settings);
  const width = content.reduce((widest, { length }) => Math.max(widest, length), 0);
  const isLargerThanRam =
    width > chip.ram.columns * setup.cascade || content.length > chip.ram.rows;
  const losesCells = content.some((row, y) => row.includes('#', y < backplanes ? segments : 0));
  if (!isLargerThanRam && !losesCells) return [];
  return [
    `The picture has ${width} × ${content.length} cells, but the module shows only ${segments} × ${backplanes}. The rest is left out.`,
  ];
}
