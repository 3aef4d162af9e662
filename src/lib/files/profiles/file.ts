/** The profile file, which docs/profiles.md describes. */
import * as z from 'zod/mini';
import { messageOf } from '../../bus/error.ts';
import { findChip } from '../../chips/registry.ts';
import { MOST } from '../../glass/mapping.ts';
import type { Chip } from '../../model/chip.ts';
import { pick } from '../../model/registers.ts';
import { impossibleWiring } from '../../model/setup-checks.ts';
import { exceeds } from '../../model/vlcd.ts';
import { formatVolts } from '../../numbers/format.ts';
import { defaultFields } from '../../planning/defaults.ts';
import { impossibleSetting } from '../../planning/settings-checks.ts';
import { overridesVolts } from '../../planning/settings.ts';
import { cellSchema, layoutSchema, styleSchema } from '../layouts/file.ts';
import { between, fieldError, parseVersioned, writeVersioned } from '../text/json.ts';
import { FileError } from '../text/text.ts';
import type { Profile } from './profile.ts';
import { setupShape } from './setup-shape.ts';

const VERSION = 1;
export const MOST_PROFILE_BYTES = 2_000_000;

const { maxVlcdVolts, ...wiringShape } = setupShape;
const volts = z.number().check(z.positive());

const mapping = z.strictObject({
  inventory: z.strictObject({
    characters: between(0, MOST.characters),
    style: styleSchema,
    icons: between(0, MOST.icons),
    barSteps: between(0, MOST.barSteps),
    firstSegment: between(0, 9999),
  }),
  moves: z.array(z.array(z.strictObject({ cell: cellSchema, label: z.nullable(z.string()) }))),
});

const point = z.strictObject({
  celsius: z.number(),
  volts,
  minVolts: z.optional(volts),
  maxVolts: z.optional(volts),
});

const glass = z.partial(
  z.strictObject({
    layout: layoutSchema,
    example: z.string(),
    liquid: z
      .strictObject({ offThresholdVolts: volts, onThresholdVolts: volts })
      .check(
        z.refine(
          (it) => it.onThresholdVolts > it.offThresholdVolts,
          'The on threshold must be above the off threshold',
        ),
      ),
    rest: z.enum(['white', 'black']),
    divider: z.number(),
    points: z.array(point).check(z.maxLength(1000)),
    mapping,
    practiceGlass: layoutSchema,
  }),
);

const schema = z.strictObject({
  format: z.string(),
  version: z.int(),
  name: z.string().check(z.minLength(1), z.maxLength(200)),
  chip: z.string(),
  wiring: z.strictObject({ ...wiringShape, answers: z.optional(z.record(z.string(), z.string())) }),
  limits: z.strictObject({ maxVlcdVolts, madeUp: z.optional(z.boolean()) }),
  vlcdVolts: volts,
  fields: z.record(z.string(), z.int()),
  restingLevels: z.optional(z.record(z.string(), z.int())),
  glass: z._default(glass, {}),
  content: z._default(
    z.array(z.string().check(z.regex(/^[#.]*$/, 'A row has only "#" and "."'))),
    [],
  ),
});

/** Default values are written out too, so that the file does not depend on them. */
export function writeProfile(profile: Profile): string {
  const { name, chip, setup, settings, limitIsPlaceholder, glass, content } = profile;
  const { maxVlcdVolts, ...wiring } = setup;
  const decided = chip.fixedBy?.(setup) ?? {};
  return writeVersioned('profile', VERSION, {
    name,
    chip: chip.id,
    wiring,
    limits: { maxVlcdVolts, ...(limitIsPlaceholder && { madeUp: true }) },
    vlcdVolts: settings.vlcdVolts,
    fields: pick(
      { ...defaultFields(chip, setup), ...settings.fields },
      (symbol) => !(symbol in decided),
    ),
    restingLevels: settings.restingLevels,
    glass,
    content,
  });
}

/**
 * Refuses only files that no release can have written. A profile beyond one of the chip's limits
 * does open, because that limit may have been corrected since it was saved. It is refused when it
 * is run.
 */
export function parseProfile(text: string): Profile {
  if (text.length > MOST_PROFILE_BYTES)
    throw new FileError('The profile is larger than the limit of 2 MB.');
  const { name, wiring, limits, vlcdVolts, restingLevels, glass, content, ...file } =
    parseVersioned(text, 'profile', VERSION, schema);
  const chip = chipOf(file.chip);
  const setup = { ...wiring, maxVlcdVolts: limits.maxVlcdVolts };
  for (const [key, problem] of Object.entries(impossibleWiring(chip, setup))) {
    throw fieldError('profile', `wiring.${key}`, problem);
  }

  const defaults = defaultFields(chip, setup);
  const settings = {
    vlcdVolts,
    fields: pick(file.fields, (symbol) => file.fields[symbol] !== defaults[symbol]),
    ...(restingLevels && { restingLevels }),
  };
  const impossible = impossibleSetting(chip, setup, settings);
  if (impossible) throw fieldError('profile', impossible.path, impossible.message);
  if (exceeds(vlcdVolts, setup.maxVlcdVolts) && !overridesVolts(chip, setup, settings)) {
    const message = `A V_LCD of ${vlcdVolts} V is above the glass limit of ${formatVolts(setup.maxVlcdVolts)}.`;
    throw fieldError('profile', 'vlcdVolts', message);
  }
  return {
    name,
    chip,
    setup,
    settings,
    limitIsPlaceholder: limits.madeUp ?? false,
    glass,
    content,
  };
}

function chipOf(id: string): Chip {
  try {
    return findChip(id);
  } catch (error) {
    throw fieldError('profile', 'chip', messageOf(error));
  }
}
