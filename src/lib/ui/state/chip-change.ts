/** What belongs to which module when another chip is chosen. */
import type { GlassNotes, Profile } from '../../files/profiles/profile.ts';
import { blankProfile, withSetup, type Form } from '../connect/form.ts';
import type { UntriedEdits } from '../storage/stored-edits.ts';

export interface ChipChange {
  /** The form for the new chip, with what was typed for it. */
  readonly form: Form;
  readonly glass: GlassNotes;
  /** The old module without what was entered for the new one, if that had reached it. */
  readonly restored: Profile | undefined;
}

/** `before` is the form with the old chip, and `after` the blank one of the new chip. */
export function changeOfChip(
  profile: Profile,
  { isNew, earlierLimit, earlierLayout }: UntriedEdits,
  before: Form,
  after: Form,
): ChipChange {
  const untouched = isNew ? blankProfile(profile.chip) : profile;
  const { maxVlcdVolts } = before.setup;
  const { vlcdVolts } = before.settings;
  const isLimitTyped =
    !Number.isNaN(maxVlcdVolts) &&
    (earlierLimit !== undefined ||
      maxVlcdVolts !== untouched.setup.maxVlcdVolts ||
      (untouched.limitIsPlaceholder && !before.virtual));
  const isVlcdTyped =
    isNew && Number.isFinite(vlcdVolts) && vlcdVolts !== untouched.settings.vlcdVolts;
  const form = {
    ...(isLimitTyped ? withSetup(after, { maxVlcdVolts }) : after),
    ...(isVlcdTyped && { settings: { ...after.settings, vlcdVolts } }),
  };
  if (isNew) return { form, glass: profile.glass, restored: undefined };

  const restored = {
    ...profile,
    ...(earlierLimit && {
      setup: { ...profile.setup, maxVlcdVolts: earlierLimit.maxVlcdVolts },
      limitIsPlaceholder: earlierLimit.isPlaceholder,
      ...(profile.settings.vlcdVolts > earlierLimit.maxVlcdVolts && {
        settings: { ...profile.settings, vlcdVolts: earlierLimit.vlcdVolts },
      }),
    }),
    ...(earlierLayout && {
      glass: { ...profile.glass, layout: earlierLayout.layout, example: earlierLayout.example },
    }),
  };
  const { layout } = profile.glass;
  return {
    form,
    glass: earlierLayout && layout ? { layout } : {},
    restored: earlierLimit || earlierLayout ? restored : undefined,
  };
}

/** The parts of the glass that a save would replace. `undefined` if there are none. */
export function replacedBy(next: Profile, saved: Profile): UntriedEdits | undefined {
  const { setup, glass, limitIsPlaceholder: isPlaceholder } = saved;
  const { maxVlcdVolts } = setup;
  const { vlcdVolts } = saved.settings;
  const hasNewLimit =
    next.setup.maxVlcdVolts !== maxVlcdVolts || next.limitIsPlaceholder !== isPlaceholder;
  const hasNewLayout = next.glass.layout !== glass.layout;
  if (!hasNewLimit && !hasNewLayout) return undefined;
  return {
    ...(hasNewLimit && { earlierLimit: { maxVlcdVolts, isPlaceholder, vlcdVolts } }),
    ...(hasNewLayout && { earlierLayout: { layout: glass.layout, example: glass.example } }),
  };
}
