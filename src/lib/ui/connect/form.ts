/** What the Connect page edits. */
import { DEFAULT_PIN_CHOICE, type PinChoice } from '../../adapters/micropython/pins.ts';
import { ADAPTERS, withPinChoice, type AdapterKind } from '../../adapters/registry.ts';
import { defaultSpeed, offeredSpeed } from '../../bus/adapter.ts';
import type { Bus } from '../../bus/ops.ts';
import type { GlassNotes, Profile } from '../../files/profiles/profile.ts';
import { mostChips } from '../../model/cascade.ts';
import type { Chip } from '../../model/chip.ts';
import type { Setup } from '../../model/setup.ts';
import {
  defaultBus,
  defaultSettings,
  defaultSetup,
  placeholderLimit,
} from '../../planning/defaults.ts';
import type { Settings } from '../../planning/settings.ts';
import {
  confirmationsOf,
  preflight,
  refusalsOf,
  type ConfirmationId,
  type Refusals,
} from '../../session/preflight.ts';

export interface Form {
  readonly adapter: AdapterKind;
  /** The pins of a MicroPython board, kept also while another adapter is chosen. */
  readonly pinChoice: PinChoice;
  readonly virtual: boolean;
  /** Whether the user has confirmed the adapter's warning. */
  readonly isWarned: boolean;
  /** A glass limit above the chip's own maximum, which the user has confirmed. */
  readonly confirmedLimitVolts?: number | undefined;
  readonly chip: Chip;
  readonly setup: Setup;
  readonly settings: Settings;
}

/** The V_LCD limit of a real glass is left empty, because only its owner knows it. */
export function blankForm(chip: Chip, virtual: boolean): Form {
  const setup = defaultSetup(chip);
  const maxVlcdVolts = virtual ? placeholderLimit(chip) : NaN;
  return {
    adapter: ADAPTERS[0],
    pinChoice: DEFAULT_PIN_CHOICE,
    virtual,
    isWarned: false,
    chip,
    setup: { ...setup, maxVlcdVolts },
    settings: defaultSettings(chip, setup),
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
  const { maxVlcdVolts } = (keepsLimit ? form : blankForm(form.chip, virtual)).setup;
  const speedHz = defaultSpeed(adapter.capabilities, form.setup.bus, form.setup.speedHz);
  const changed = withPins({ ...form, adapter, virtual, isWarned: false }, form.pinChoice);
  return withSetup(changed, { maxVlcdVolts, speedHz });
}

/** Keeps the bus, its speed and the supplies. All that is particular to a chip goes back to its default. */
export function withChip(form: Form, chip: Chip): Form {
  const blank = blankForm(chip, form.virtual);
  const { bus, speedHz, ignoreAck, controlPins, vddVolts } = form.setup;
  const vdd2Volts = chip.vdd2Volts && form.setup.vdd2Volts;
  const setup = { ...blank.setup, bus, speedHz, ignoreAck, controlPins, vddVolts, vdd2Volts };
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
  form: Form,
  { chip, setup, settings, limitIsPlaceholder }: Profile,
): Form {
  const maxVlcdVolts = limitIsPlaceholder && !form.virtual ? NaN : setup.maxVlcdVolts;
  const opened = {
    ...form,
    confirmedLimitVolts: undefined,
    chip,
    settings,
    setup: { ...setup, maxVlcdVolts },
  };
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

/** A form that is fit to be saved: with a placeholder for an empty glass limit, or else the defaults. */
export function completed(form: Form): Form {
  const filled = withAdapter(form, form.adapter, true);
  return Object.keys(formProblems(filled)).length === 0 ? filled : blankForm(form.chip, true);
}
