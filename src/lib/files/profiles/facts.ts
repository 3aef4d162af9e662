/** A profile as named facts, to show and to compare. */
import { formatAddress } from '../../bus/hex.ts';
import { allElements } from '../../glass/layout.ts';
import { cellName } from '../../glass/picture.ts';
import type { Chip } from '../../model/chip.ts';
import { codedOf } from '../../model/fields.ts';
import { pick, type Fields } from '../../model/registers.ts';
import { BUS_NAMES, vdd2Of } from '../../model/setup.ts';
import { formatCode, formatVolts } from '../../numbers/format.ts';
import { restingLevel } from '../../planning/resting-levels.ts';
import { usesDirectMode } from '../../planning/settings.ts';
import { targetFields, vlcdOf } from '../../planning/target.ts';
import { layoutOf, type ModuleConfig, type Profile } from './profile.ts';

export type Facts = Readonly<Record<string, string>>;

export interface Difference {
  readonly name: string;
  readonly left: string | undefined;
  readonly right: string | undefined;
}

export const wiringFacts = ({ chip, setup, settings }: ModuleConfig): Facts => ({
  Chip: `${setup.cascade > 1 ? `${setup.cascade} × ` : ''}${chip.id}`,
  Bus: `${BUS_NAMES[setup.bus]} at ${setup.speedHz / 1000} kHz${setup.ignoreAck ? ', ACK ignored' : ''}`,
  ...(setup.bus === 'i2c' && { Address: formatAddress(setup.address) }),
  ...(chip.cascade && { Subaddress: `${setup.subaddress}` }),
  ...(chip.readout && { Reads: setup.reads }),
  'RST and PD': setup.controlPins ? 'driven' : 'not driven',
  Clock:
    setup.clock === 'internal'
      ? 'internal'
      : `${setup.clockHz} Hz, ${setup.clockFromAdapter ? 'from the adapter' : 'external'}`,
  VDD: formatVolts(setup.vddVolts),
  ...(chip.vdd2Volts && { VDD2: formatVolts(vdd2Of(setup)) }),
  V_LCD: `${formatVolts(vlcdOf(chip, setup, settings))}, ${usesDirectMode(chip, setup, settings) ? 'VDD2 in direct mode' : setup.supply}`,
  'Glass limit': formatVolts(setup.maxVlcdVolts),
});

export const fieldFacts = (chip: Chip, fields: Fields): Facts =>
  Object.fromEntries(
    Object.entries(fields).map(([symbol, code]) => {
      const { name, meaning } = codedOf(chip, symbol);
      return [`${name} (${symbol})`, `${code}: ${meaning(code) ?? 'undefined'}`];
    }),
  );

/** The wiring and the fields. V_LCD is in both, so it is given once, with its code. */
function moduleFacts(module: ModuleConfig): Facts {
  const { chip, setup, settings } = module;
  const wiring = wiringFacts(module);
  const fields = targetFields(chip, setup, settings);
  const voltage = chip.pump?.voltage;
  const code = voltage === undefined ? undefined : fields[voltage];
  return {
    ...wiring,
    ...(code !== undefined && { V_LCD: `${wiring.V_LCD}, ${formatCode(code)}` }),
    ...fieldFacts(
      chip,
      pick(fields, (symbol) => symbol !== voltage),
    ),
  };
}

/** All that two profiles can differ in, except for the picture. */
export function profileFacts(profile: Profile): Facts {
  const { chip, settings, glass } = profile;
  const layout = layoutOf(profile);
  const wiring = allElements(layout).flatMap(({ label, cell }) =>
    cell ? [[`Element ${label}`, cellName(cell)]] : [],
  );
  const restingHigh = (chip.outputs?.channels ?? [])
    .filter((channel) => restingLevel(settings, channel) === 1)
    .map(({ name }) => [`${name} in power-down`, 'high']);
  return {
    ...moduleFacts(profile),
    ...Object.fromEntries(restingHigh),
    ...(glass.liquid && {
      Thresholds: `${glass.liquid.offThresholdVolts} V, ${glass.liquid.onThresholdVolts} V`,
    }),
    Layout: layout.name,
    ...Object.fromEntries(glass.layout === layout ? wiring : []),
  };
}

export const differences = (left: Facts, right: Facts): Difference[] =>
  Object.keys({ ...left, ...right })
    .map((name) => ({ name, left: left[name], right: right[name] }))
    .filter(({ left, right }) => left !== right);

/**
 * The differences between a chip's `fields` (left) and those that the module's settings call for
 * (right).
 */
export function comparedWith(
  { chip, setup, settings }: ModuleConfig,
  fields: Fields,
): Difference[] {
  const target = targetFields(chip, setup, settings);
  return differences(
    fieldFacts(
      chip,
      pick(fields, (symbol) => symbol in target),
    ),
    fieldFacts(chip, target),
  );
}
