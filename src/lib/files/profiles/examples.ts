/** A ready profile for each chip whose own data sheet we have. */
import { CHIPS } from '../../chips/registry.ts';
import { lighting } from '../../glass/picture.ts';
import { typeset } from '../../glass/typeset.ts';
import type { Chip } from '../../model/chip.ts';
import { defaultSettings, defaultSetup, placeholderLimit } from '../../planning/defaults.ts';
import { contentFrom, examplesOf, type Profile } from './profile.ts';

const TEXTS: Record<string, string> = {
  'Dot matrix': 'Hello from\ncogbench',
  Dashboard: 'RANGE 412 KM\n2087.56',
  Multimeter: ' 12.0487',
  Thermostat: 'IN 21.5',
  Radio: 'JAZZ 98.5',
};

function exampleFor(chip: Chip): Profile {
  const setup = { ...defaultSetup(chip), maxVlcdVolts: placeholderLimit(chip) };
  const module = { chip, setup, settings: defaultSettings(chip, setup) };
  const [layout] = examplesOf(module);
  const content = contentFrom(lighting(typeset(layout, TEXTS[layout.name] ?? '').on), module);
  return { ...module, name: layout.name, limitIsPlaceholder: true, glass: {}, content };
}

export const exampleProfiles = (): Profile[] =>
  CHIPS.filter(({ caveat }) => !caveat).map(exampleFor);
