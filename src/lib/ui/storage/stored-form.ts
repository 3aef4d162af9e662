/** The last connection's choices and settings, stored across a reload. */
import { findAdapter } from '../../adapters/registry.ts';
import { CHIPS } from '../../chips/registry.ts';
import { readWorkbench, writeWorkbench } from '../../files/browser-storage/workbench.ts';
import { impossibleWiring } from '../../model/setup-checks.ts';
import { impossibleSetting } from '../../planning/settings-checks.ts';
import type { Form } from '../connect/form.ts';
import { load, store } from './local-storage.ts';

const KEY = 'workbench';

export function storedForm():
  { form: Form; mayBeOn: boolean; profile: string | undefined } | undefined {
  const stored = readWorkbench(load(KEY));
  const adapter = findAdapter(stored?.adapter ?? '');
  const chip = CHIPS.find(({ id }) => id === stored?.chip);
  if (!stored || !adapter || !chip) return undefined;
  const { virtual, setup, settings, mayBeOn, profile, confirmedLimitVolts } = stored;
  // A form is stored only once it has connected, so the adapter's warning was confirmed then.
  const form = { adapter, virtual, chip, setup, settings, isWarned: true, confirmedLimitVolts };
  // An impossible form is dropped. One that only exceeds a limit is restored, and shows what to
  // change.
  const isImpossible =
    Object.keys(impossibleWiring(chip, setup)).length > 0 ||
    impossibleSetting(chip, setup, settings);
  return isImpossible ? undefined : { form, mayBeOn, profile };
}

export function storeForm(
  { adapter, virtual, chip, setup, settings, confirmedLimitVolts }: Form,
  mayBeOn: boolean,
  profile: string | undefined,
): void {
  store(
    KEY,
    writeWorkbench({
      adapter: adapter.id,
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
