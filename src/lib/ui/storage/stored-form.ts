/** The last connection's choices and settings, stored across a reload. */
import { DEFAULT_PIN_CHOICE } from '../../adapters/micropython/pins.ts';
import { findAdapter, withPinChoice } from '../../adapters/registry.ts';
import { CHIPS } from '../../chips/registry.ts';
import { readWorkbench, writeWorkbench } from './formats/workbench.ts';
import { impossibleWiring } from '../../model/setup-checks.ts';
import { impossibleSetting } from '../../planning/settings-checks.ts';
import type { Form } from '../connect/form.ts';
import { load, store } from './local-storage.ts';

const KEY = 'workbench';

export function storedForm():
  { form: Form; mayBeOn: boolean; profile: string | undefined } | undefined {
  const stored = readWorkbench(load(KEY));
  const kind = findAdapter(stored?.adapter ?? '');
  const chip = CHIPS.find(({ id }) => id === stored?.chip);
  if (!stored || !kind || !chip) return undefined;
  const { virtual, setup, settings, mayBeOn, profile, confirmedLimitVolts } = stored;
  const { pinChoice = DEFAULT_PIN_CHOICE } = stored;
  const adapter = withPinChoice(kind, pinChoice);
  // A form is stored only once it has connected, so the adapter's warning was confirmed then.
  const form = {
    adapter,
    pinChoice,
    virtual,
    chip,
    setup,
    settings,
    isWarned: true,
    confirmedLimitVolts,
  };
  // An impossible form is dropped. One that only exceeds a limit is restored, and shows what to
  // change.
  const isImpossible =
    Object.keys(impossibleWiring(chip, setup)).length > 0 ||
    impossibleSetting(chip, setup, settings);
  return isImpossible ? undefined : { form, mayBeOn, profile };
}

export function storeForm(
  { adapter, pinChoice, virtual, chip, setup, settings, confirmedLimitVolts }: Form,
  mayBeOn: boolean,
  profile: string | undefined,
): void {
  store(
    KEY,
    writeWorkbench({
      adapter: adapter.id,
      pinChoice,
      virtual,
      chip: chip.id,
      setup,
      settings,
      mayBeOn,
      profile,
      confirmedLimitVolts,
    }),
  );
}
