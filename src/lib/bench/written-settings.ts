/** Takes fields that were written by hand into the settings, so that a start-up does not undo them. */
import { describeField } from '../model/fields.ts';
import { pick, type Fields } from '../model/registers.ts';
import { commonRegisters } from '../model/state.ts';
import { voltsOf } from '../model/vlcd.ts';
import { refusalOf } from '../planning/settings-checks.ts';
import { settableFields, usesPump, withFields, type Settings } from '../planning/settings.ts';
import { targetFields } from '../planning/target.ts';
import type { Knowledge } from './switches.ts';

export interface WrittenSettings {
  readonly settings: Settings;
  /** Names the fields with which the module could not run, and says why. */
  readonly leftOut: string | undefined;
}

/**
 * With the pump off, the interlock lets through a factor that does not suit V_LCD. `written` has to
 * keep such a field, so that it is taken in once V_LCD has been written to suit it.
 */
export function withWrittenFields(
  before: Settings,
  { chip, setup, state, written }: Knowledge,
): WrittenSettings {
  const settable = settableFields(chip);
  const codes = pick(
    commonRegisters(state).knownFields(),
    (symbol) => written.has(symbol) && settable.includes(symbol),
  );
  const missingFrom = (settings: Settings): Fields => {
    const target = targetFields(chip, setup, settings);
    return pick(codes, (symbol) => codes[symbol] !== target[symbol]);
  };
  const adding = (settings: Settings, changes: Fields): Settings => {
    const code = usesPump(chip, setup) ? changes[chip.pump.voltage] : undefined;
    const vlcdVolts =
      code !== undefined && usesPump(chip, setup) ? voltsOf(chip, code) : settings.vlcdVolts;
    return { ...withFields(settings, changes), vlcdVolts };
  };
  const addingIfSound = (settings: Settings, changes: Fields): Settings => {
    if (Object.keys(changes).length === 0) return settings;
    const next = adding(settings, changes);
    return refusalOf(chip, setup, next) ? settings : next;
  };

  // Some fields are sound only together. The rest go in one by one, as does a factor that a new
  // V_LCD would have replaced with the automatic one.
  const together = addingIfSound(before, missingFrom(before));
  const settings = Object.entries(missingFrom(together)).reduce(
    (taken, [symbol, code]) => addingIfSound(taken, { [symbol]: code }),
    together,
  );

  const rest = missingFrom(settings);
  const names = Object.entries(rest).map(([symbol, code]) => describeField(chip, symbol, code));
  const reason = names.length > 0 && refusalOf(chip, setup, adding(settings, rest));
  return {
    settings,
    leftOut: reason ? `The next start-up will not use ${names.join(', ')}. ${reason}` : undefined,
  };
}
