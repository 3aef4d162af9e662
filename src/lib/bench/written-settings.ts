import { pick } from '../model/registers.ts';
import { commonRegisters } from '../model/state.ts';
import { voltsOf } from '../model/vlcd.ts';
import { refusalOf } from '../planning/settings-checks.ts';
import { settableFields, usesPump, withFields, type Settings } from '../planning/settings.ts';
import { targetFields } from '../planning/target.ts';
import type { Knowledge } from './switches.ts';

/**
 * Takes the fields that manual commands wrote into the settings, so that tuning does not undo them.
 */
export function withManualWrites(
  settings: Settings,
  { chip, setup, state, written }: Knowledge,
): Settings {
  const target = targetFields(chip, setup, settings);
  const settable = settableFields(chip);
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
