/** What the Connect page edits. */
import { ADAPTERS, type AdapterKind } from '../../adapters/registry.ts';
import { defaultSpeed, offeredSpeed, unsupported } from '../../bus/adapter.ts';
import type { Bus } from '../../bus/ops.ts';
import { glassSegmentsOf, type GlassNotes, type Profile } from '../../files/profiles/profile.ts';
import { mostChips } from '../../model/cascade.ts';
import type { Chip } from '../../model/chip.ts';
import { glassLimitWarning, setupProblems, type SetupProblems } from '../../model/setup-checks.ts';
import type { Setup } from '../../model/setup.ts';
import { defaultSettings, defaultSetup, placeholderLimit } from '../../planning/defaults.ts';
import { refusalOf } from '../../planning/settings-checks.ts';
import type { Settings } from '../../planning/settings.ts';

export interface Form {
  readonly adapter: AdapterKind;
  readonly virtual: boolean;
  /** Whether the user has confirmed the adapter's warning. */
  readonly isWarned: boolean;
  /** A glass limit above the chip's own maximum, which the user has confirmed. */
  readonly confirmedLimitVolts?: number | undefined;
  readonly chip: Chip;
  readonly setup: Setup;
  readonly settings: Settings;
}

/** A real glass's limit is left empty: only its owner knows it. */
export function blankForm(chip: Chip, virtual: boolean): Form {
  const setup = defaultSetup(chip);
  const maxVlcdVolts = virtual ? placeholderLimit(chip) : NaN;
  return {
    adapter: ADAPTERS[0],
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

export const canDrivePins = ({ adapter, chip }: Form): boolean =>
  chip.pins.length > 0 && chip.pins.every((pin) => adapter.capabilities.pins[pin]);

/** Makes the changes, and drops any choice that adapter and chip cannot follow. */
export function withSetup(form: Form, changes: Partial<Setup>): Form {
  const { chip, adapter } = form;
  const { capabilities } = adapter;
  const wanted = { ...form.setup, ...changes };
  const bus = busesOf(form).includes(wanted.bus) ? wanted.bus : 'i2c';
  const defaultHz = defaultSpeed(capabilities, bus, defaultSetup(chip, bus).speedHz);
  const wantedHz = bus === form.setup.bus ? wanted.speedHz : defaultHz;
  const setup = {
    ...wanted,
    bus,
    speedHz: offeredSpeed(capabilities, bus, Math.min(wantedHz, chip.maxSpeedHz[bus] ?? 0)),
    cascade: Math.min(wanted.cascade, mostChips(chip, wanted)),
    ignoreAck: wanted.ignoreAck && capabilities.canIgnoreAck,
    controlPins: wanted.controlPins && canDrivePins(form),
    // An emptied field that has gone out of sight could never be mended.
    clockHz:
      wanted.clock === 'internal' && Number.isNaN(wanted.clockHz)
        ? chip.clockHz.typical
        : wanted.clockHz,
    clockFromAdapter:
      wanted.clockFromAdapter && wanted.clock === 'external' && 'clock' in capabilities.pins,
  };
  return { ...form, setup };
}

/** The virtual glass's limit is never carried over to a real one. */
export function withAdapter(form: Form, adapter: AdapterKind, virtual: boolean): Form {
  const keepsLimit = virtual ? !Number.isNaN(form.setup.maxVlcdVolts) : !form.virtual;
  const { maxVlcdVolts } = (keepsLimit ? form : blankForm(form.chip, virtual)).setup;
  const speedHz = defaultSpeed(adapter.capabilities, form.setup.bus, form.setup.speedHz);
  return withSetup({ ...form, adapter, virtual, isWarned: false }, { maxVlcdVolts, speedHz });
}

/** Keeps what describes the bench, and starts afresh on what describes the module. */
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

/** A limit that is made up never reaches a real glass. A bus that the adapter lacks shows as a problem. */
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

export const needsWarning = ({ adapter, virtual, isWarned }: Form): boolean =>
  adapter.warning !== undefined && !virtual && !isWarned;

export const needsLimitConfirmed = ({ chip, setup, confirmedLimitVolts }: Form): boolean =>
  glassLimitWarning(chip, setup.maxVlcdVolts) !== undefined &&
  setup.maxVlcdVolts !== confirmedLimitVolts;

/** `vlcd` belongs beside the V_LCD field, and `outputs` to no field of the form. */
export type FormProblems = SetupProblems & { vlcd?: string; outputs?: string };

export function formProblems(form: Form, glass: GlassNotes = {}): FormProblems {
  const { adapter, chip, setup, settings } = form;
  const bus = unsupported(adapter.name, adapter.capabilities, setup);
  const problems = { ...(bus && { bus }), ...setupProblems(chip, setup) };
  if (Object.keys(problems).length > 0) return problems;
  const vlcd = refusalOf(chip, setup, settings);
  if (vlcd) return { vlcd };
  const outputs = refusalOf(chip, setup, settings, glassSegmentsOf(form, glass));
  return outputs ? { outputs } : {};
}
