/** What the Connect page edits. */
import type { PinChoice } from '../../adapters/micropython/pins.ts';
import { withPinChoice, type AdapterKind } from '../../adapters/registry.ts';
import { defaultSpeed, offeredSpeed } from '../../bus/adapter.ts';
import type { Bus } from '../../bus/ops.ts';
import type { GlassNotes, ModuleConfig, Profile } from '../../files/profiles/profile.ts';
import { mostChips } from '../../model/cascade.ts';
import type { Chip } from '../../model/chip.ts';
import type { Setup } from '../../model/setup.ts';
import {
  defaultBus,
  defaultSettings,
  defaultSetup,
  placeholderLimit,
} from '../../planning/defaults.ts';
import {
  confirmationsOf,
  preflight,
  refusalsOf,
  type ConfirmationId,
  type Refusals,
} from '../../session/preflight.ts';

/** The choices that belong to the bench, and not to the module on it. */
export interface BenchChoices {
  readonly adapter: AdapterKind;
  /** The pins of a MicroPython board, kept also while another adapter is chosen. */
  readonly pinChoice: PinChoice;
  readonly virtual: boolean;
  /** Whether the user has confirmed the adapter's warning. */
  readonly isWarned: boolean;
  /** A glass limit above the chip's own maximum, which the user has confirmed. */
  readonly confirmedLimitVolts?: number | undefined;
}

export interface Form extends BenchChoices, ModuleConfig {}

/** The V_LCD limit of a real glass is left empty, because only its owner knows it. */
const blankLimit = (chip: Chip, virtual: boolean): number =>
  virtual ? placeholderLimit(chip) : NaN;

export function blankProfile(chip: Chip): Profile {
  const setup = defaultSetup(chip);
  return {
    name: chip.id,
    chip,
    setup: { ...setup, maxVlcdVolts: placeholderLimit(chip) },
    settings: defaultSettings(chip, setup),
    limitIsPlaceholder: true,
    glass: {},
    content: [],
  };
}

export const busesOf = ({ adapter, chip }: Form): Bus[] =>
  (['i2c', 'spi'] as const).filter(
    (bus) => adapter.capabilities.speedsHz[bus] && chip.maxSpeedHz[bus],
  );

/** Where the user chooses the pins, an empty RST or PD is a problem to show and not a missing feature. */
export const canDrivePins = ({ adapter, chip }: Form): boolean =>
  chip.pins.length > 0 &&
  (adapter.pinChoice !== undefined || chip.pins.every((pin) => adapter.capabilities.pins[pin]));

export const withPins = (form: Form, pinChoice: PinChoice): Form => ({
  ...form,
  adapter: withPinChoice(form.adapter, pinChoice),
  pinChoice,
});

/** Applies the changes, and resets any choice that the adapter or the chip does not support. */
export function withSetup(form: Form, changes: Partial<Setup>): Form {
  const { chip, adapter } = form;
  const { capabilities } = adapter;
  const wanted = { ...form.setup, ...changes };
  const bus = busesOf(form).includes(wanted.bus) ? wanted.bus : defaultBus(chip);
  const defaultHz = defaultSpeed(capabilities, bus, defaultSetup(chip, bus).speedHz);
  const wantedHz = bus === form.setup.bus ? wanted.speedHz : defaultHz;
  const setup = {
    ...wanted,
    bus,
    speedHz: offeredSpeed(capabilities, bus, Math.min(wantedHz, chip.maxSpeedHz[bus] ?? 0)),
    cascade: Math.min(wanted.cascade, mostChips(chip, wanted)),
    ignoreAck: wanted.ignoreAck && capabilities.canIgnoreAck,
    controlPins: wanted.controlPins && canDrivePins(form),
    // The internal clock hides the frequency field, so an empty one could not be filled in again.
    clockHz:
      wanted.clock === 'internal' && Number.isNaN(wanted.clockHz)
        ? chip.clockHz.typical
        : wanted.clockHz,
    clockFromAdapter:
      wanted.clockFromAdapter && wanted.clock === 'external' && 'clock' in capabilities.pins,
  };
  return { ...form, setup };
}

/** The V_LCD limit of the virtual glass is made up, so it is emptied on a change to a real adapter. */
export function withAdapter(form: Form, adapter: AdapterKind, virtual: boolean): Form {
  const keepsLimit = virtual ? !Number.isNaN(form.setup.maxVlcdVolts) : !form.virtual;
  const maxVlcdVolts = keepsLimit ? form.setup.maxVlcdVolts : blankLimit(form.chip, virtual);
  const speedHz = defaultSpeed(adapter.capabilities, form.setup.bus, form.setup.speedHz);
  const changed = withPins({ ...form, adapter, virtual, isWarned: false }, form.pinChoice);
  return withSetup(changed, { maxVlcdVolts, speedHz });
}

export const withChip = (form: Form, chip: Chip): Form =>
  chip === form.chip ? form : withBlankModule(form, chip);

/** Keeps the bus, its speed and the supplies. All that is particular to a module goes back to its default. */
export function withBlankModule(form: Form, chip: Chip): Form {
  const blank = { ...defaultSetup(chip), maxVlcdVolts: blankLimit(chip, form.virtual) };
  const { bus, speedHz, ignoreAck, controlPins, vddVolts } = form.setup;
  const vdd2Volts = chip.vdd2Volts && form.setup.vdd2Volts;
  const setup = { ...blank, bus, speedHz, ignoreAck, controlPins, vddVolts, vdd2Volts };
  return withSetup(
    {
      ...form,
      chip,
      setup,
      settings: defaultSettings(chip, { ...setup, maxVlcdVolts: Infinity }),
      confirmedLimitVolts: undefined,
    },
    {},
  );
}

/**
 * A profile's placeholder for the V_LCD limit is never used on a real glass. If the adapter lacks
 * the profile's bus, the bus is kept, so that the form shows it as a problem.
 */
export function withProfile(
  bench: BenchChoices,
  { chip, setup, settings, limitIsPlaceholder }: Profile,
): Form {
  const maxVlcdVolts = limitIsPlaceholder && !bench.virtual ? NaN : setup.maxVlcdVolts;
  const opened = { ...bench, chip, settings, setup: { ...setup, maxVlcdVolts } };
  return busesOf(opened).includes(setup.bus) ? withSetup(opened, {}) : opened;
}

export const confirmedIn = ({ isWarned, setup, confirmedLimitVolts }: Form): ConfirmationId[] => [
  ...(isWarned ? (['adapter-voltage'] as const) : []),
  ...(setup.maxVlcdVolts === confirmedLimitVolts ? (['high-glass-limit'] as const) : []),
];

const isUnconfirmed = (form: Form, id: ConfirmationId): boolean =>
  confirmationsOf(form, form)[id] !== undefined && !confirmedIn(form).includes(id);

export const needsWarning = (form: Form): boolean => isUnconfirmed(form, 'adapter-voltage');

export const needsLimitConfirmed = (form: Form): boolean => isUnconfirmed(form, 'high-glass-limit');

/** Why the form cannot be connected, by field. */
export const formProblems = (form: Form, glass: GlassNotes = {}): Refusals =>
  refusalsOf({ ...form, glass }, form.adapter);

/** The warnings that have no box of their own to tick. */
export const wiringWarnings = (form: Form, content: readonly string[] = []): readonly string[] =>
  preflight({ ...form, content }, form).warnings;

/** All that keeps the form from being connected, but for the adapter's warning. */
export function obstaclesOf(form: Form, glass: GlassNotes): string[] {
  const limitWarning = confirmationsOf(form, form)['high-glass-limit'];
  return [
    ...Object.values(formProblems(form, glass)),
    ...(limitWarning && needsLimitConfirmed(form) ? [limitWarning] : []),
  ];
}

/**
 * A profile with the form's module, or `undefined` if the form is not fit to be saved. A real glass's
 * limit may still be missing, while the profile has only a placeholder.
 */
export function profileWith(profile: Profile, form: Form): Profile | undefined {
  const { chip, settings, virtual } = form;
  const isUnknown = !virtual && profile.limitIsPlaceholder && Number.isNaN(form.setup.maxVlcdVolts);
  const { maxVlcdVolts } = (isUnknown ? profile : form).setup;
  const setup = { ...form.setup, maxVlcdVolts };
  if (obstaclesOf({ ...form, setup }, profile.glass).length > 0) return undefined;
  const isRealLimit = virtual
    ? !profile.limitIsPlaceholder && maxVlcdVolts === profile.setup.maxVlcdVolts
    : !isUnknown;
  return { ...profile, chip, setup, settings, limitIsPlaceholder: !isRealLimit };
}
