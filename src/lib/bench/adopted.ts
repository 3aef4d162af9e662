import type { Chip } from '../chips/description.ts';
import { pick } from '../chips/registers.ts';
import { refusalOf } from '../chips/settings-checks.ts';
import { settableFields, usesPump, withFields, type Settings } from '../chips/settings.ts';
import type { Setup } from '../chips/setup.ts';
import { commonRegisters, type ChipState } from '../chips/state.ts';
import { targetFields } from '../chips/target.ts';
import { voltsOf } from '../chips/vlcd.ts';

/** Takes fields that were written by hand into the settings, so that tuning does not undo them. */
export function adopted(
  chip: Chip,
  setup: Setup,
  settings: Settings,
  state: ChipState,
  written: ReadonlySet<string>,
): Settings {
  const [target, settable] = [targetFields(chip, setup, settings), settableFields(chip)];
  const known = commonRegisters(state).knownFields();
  const changes = pick(
    known,
    (it) => written.has(it) && settable.includes(it) && known[it] !== target[it],
  );
  if (Object.keys(changes).length === 0) return settings;

  const code = usesPump(chip, setup) ? changes[chip.pump.voltage] : undefined;
  const vlcdVolts =
    code !== undefined && usesPump(chip, setup) ? voltsOf(chip, code) : settings.vlcdVolts;
  const next = { ...withFields(settings, changes), vlcdVolts };
  return refusalOf(chip, setup, next) ? settings : next;
}
