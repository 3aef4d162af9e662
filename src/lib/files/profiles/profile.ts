/** A profile: everything that is saved about one module. */
import { examplesFor, presentExampleName } from '../../glass/examples.ts';
import { allElements, wiredCells, type Layout } from '../../glass/layout.ts';
import type { Mapping } from '../../glass/mapping.ts';
import type { Liquid, Rest } from '../../glass/optics.ts';
import { rowsOf, type Picture } from '../../glass/picture.ts';
import type { Chip } from '../../model/chip.ts';
import { Refusal } from '../../model/finding.ts';
import { setupProblems } from '../../model/setup-checks.ts';
import type { Setup } from '../../model/setup.ts';
import type { CurvePoint } from '../../planning/compensation-fit.ts';
import { impossibleSetting, refusalOf } from '../../planning/settings-checks.ts';
import type { Settings } from '../../planning/settings.ts';
import { drivenFrameOf, frameOf } from '../../planning/target.ts';

/** What a user has told us about a glass. */
export interface GlassNotes {
  /** The user's own layout. */
  readonly layout?: Layout | undefined;
  /** The name of the example layout that is in use instead of `layout`. */
  readonly example?: string | undefined;
  readonly liquid?: Liquid | undefined;
  readonly rest?: Rest | undefined;
  /** The ratio of V_LCD to the voltage at the adapter's ADC pin. */
  readonly divider?: number | undefined;
  /** The temperature and V_LCD points to which the compensation is fitted. */
  readonly points?: readonly CurvePoint[] | undefined;
  /** A mapping that is under way. */
  readonly mapping?: Mapping | undefined;
  /** How the virtual glass is really wired, while the user practises mapping on it. */
  readonly practiceGlass?: Layout | undefined;
}

export interface ModuleConfig {
  readonly chip: Chip;
  readonly setup: Setup;
  readonly settings: Settings;
}

export interface Profile extends ModuleConfig {
  readonly name: string;
  /**
   * Whether the V_LCD limit is not a real glass's, as in a profile from an example, the virtual
   * bench or a capture.
   */
  readonly limitIsPlaceholder: boolean;
  readonly glass: GlassNotes;
  /** A row for each backplane, with `#` for on and `.` for off. What it leaves out is off. */
  readonly content: readonly string[];
}

export const pictureFrom =
  (content: readonly string[]): Picture =>
  (x, y) =>
    content[y]?.[x] === '#';

export const contentFrom = (picture: Picture, { chip, setup, settings }: ModuleConfig): string[] =>
  rowsOf(picture, frameOf(chip, setup, settings)).map((row) =>
    Array.from(row, (it) => (it ? '#' : '.')).join(''),
  );

export const examplesOf = (
  { chip, setup, settings }: ModuleConfig,
  frame = drivenFrameOf(chip, setup, settings),
): [Layout, ...Layout[]] =>
  examplesFor(frame, {
    hasOutputs: chip.outputs !== undefined,
    isCascade: setup.cascade > 1,
  });

export const layoutAmong = (
  examples: readonly [Layout, ...Layout[]],
  { example, layout }: GlassNotes,
): Layout =>
  examples.find(({ name }) => name === presentExampleName(example)) ?? layout ?? examples[0];

export const layoutOf = (profile: Profile): Layout =>
  layoutAmong(examplesOf(profile), profile.glass);

/**
 * The segment pins that the layout in use wires to the glass, on a chip whose pins can be outputs.
 * Settings that the chip cannot have give no layout, and `refusalOf` names their fault.
 */
export function glassSegmentsOf(module: ModuleConfig, notes: GlassNotes): Set<number> | undefined {
  const { chip, setup, settings } = module;
  if (!chip.outputs || impossibleSetting(chip, setup, settings)) return undefined;
  const cells = wiredCells(allElements(layoutAmong(examplesOf(module), notes)));
  return new Set(cells.map(([, segment]) => segment));
}

/** The reason why a profile must not be run, or `undefined` if it may. */
export function profileProblem(profile: Profile): string | undefined {
  const { chip, setup, settings, glass } = profile;
  const [problem] = Object.values(setupProblems(chip, setup));
  return problem ?? refusalOf(chip, setup, settings, glassSegmentsOf(profile, glass));
}

export function checkProfile(profile: Profile): void {
  const problem = profileProblem(profile);
  if (problem) throw new Refusal(problem);
}
