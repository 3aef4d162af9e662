/** The bench and the module with which a page begins. */
import { DEFAULT_PIN_CHOICE } from '../../adapters/micropython/pins.ts';
import { ADAPTERS, findAdapter, withPinChoice } from '../../adapters/registry.ts';
import { CHIPS } from '../../chips/registry.ts';
import type { Chip } from '../../model/chip.ts';
import { impossibleWiring } from '../../model/setup-checks.ts';
import { impossibleSetting } from '../../planning/settings-checks.ts';
import { blankProfile, type BenchChoices } from '../connect/form.ts';
import { savedProfile } from '../storage/saved-profiles.ts';
import { storedWorkbench, type WorkbenchRecord } from '../storage/stored-workbench.ts';
import { OpenProfile } from './open-profile.svelte.ts';

export interface RestoredWorkbench {
  /** Missing on a first visit. */
  readonly record: WorkbenchRecord | undefined;
  readonly bench: BenchChoices;
  readonly openProfile: OpenProfile;
}

export function restoreWorkbench(): RestoredWorkbench {
  const record = storedWorkbench();
  const { pinChoice = DEFAULT_PIN_CHOICE, virtual = false, isWarned = false } = record ?? {};
  const adapter = withPinChoice(findAdapter(record?.adapter ?? '') ?? ADAPTERS[0], pinChoice);
  const chip = CHIPS.find(({ id }) => id === record?.chip) ?? CHIPS[0];
  return {
    record,
    bench: {
      adapter,
      pinChoice,
      virtual,
      isWarned,
      confirmedLimitVolts: record?.confirmedLimitVolts,
    },
    openProfile: (record && moduleOf(record, chip)) ?? OpenProfile.blank(chip),
  };
}

function moduleOf(
  { profile: key, copy, virtual }: WorkbenchRecord,
  chip: Chip,
): OpenProfile | undefined {
  const entry = key ? savedProfile(key) : undefined;
  if (entry?.profile) return new OpenProfile(entry.profile, entry);
  if (!copy) return undefined;
  // One that only exceeds a limit is restored, and the form shows what to change.
  const isImpossible =
    Object.keys(impossibleWiring(chip, copy.setup)).length > 0 ||
    impossibleSetting(chip, copy.setup, copy.settings);
  if (isImpossible) return undefined;
  const openProfile = new OpenProfile(blankProfile(chip));
  openProfile.change({ ...copy, limitIsPlaceholder: virtual });
  return openProfile;
}
