/**
 * The bench's choices and the module that is open on it. The Connect form is a view of the module's
 * profile, but for edits that are still being typed or are not fit to be saved.
 */
import type { AdapterKind } from '../../adapters/registry.ts';
import type { ModuleConfig, Profile } from '../../files/profiles/profile.ts';
import { isPatternName, type PatternName } from '../../glass/patterns.ts';
import {
  blankProfile,
  obstaclesOf,
  profileWith,
  withAdapter,
  withBlankModule,
  withProfile,
  withSetup,
  type BenchChoices,
  type Form,
} from '../connect/form.ts';
import { historyKey } from '../storage/history-key.ts';
import { deleteProfile } from '../storage/profile-records.ts';
import { freeName, storeProfile, type SavedProfile } from '../storage/saved-profiles.ts';
import { storedLeftOn, storeWorkbench } from '../storage/stored-workbench.ts';
import { ModuleProgress } from './module-progress.svelte.ts';
import { OpenProfile } from './open-profile.svelte.ts';
import { blankModule, restoreWorkbench } from './restored-workbench.ts';

/** What a connection has to say about its module. */
export interface LiveModule extends Pick<ModuleConfig, 'setup' | 'settings'> {
  readonly mayBeOn: boolean;
  readonly pattern: PatternName | undefined;
}

const UNNAMED = /^(My|Virtual) [A-Z]+\d+[A-Z]?( \d+)?$/;

export class Workbench {
  openProfile: OpenProfile;
  /** Whether the user has chosen between a real and the virtual bench, as the first visit asks. */
  welcomed: boolean;
  /** Whether a real module's display may have been left on. */
  leftOn = $state(storedLeftOn() ?? false);
  /** Whether a reload or an unplug has ended a connection, and nothing has been edited since. */
  isInterrupted: boolean;
  /** The test pattern that the last connection showed. */
  pattern: PatternName | undefined;
  /** The module that a new one has taken the place of. Its glass may be the same. */
  predecessor = $state.raw<Profile>();
  readonly progress = new ModuleProgress(() => this.historyKey);

  private bench: BenchChoices;
  private draft = $state.raw<ModuleConfig>();
  /** Whether the module was begun here and never connected, so that its chip is still open to choice. */
  private isNew: boolean;
  /** The profile as it was opened or last connected. What differs has been entered since. */
  private baseline: Profile;
  private isConnected = false;
  private wasConnected: boolean;
  private isRemembered: boolean;

  /** `onOtherModule` is called when the open profile is replaced as a whole. */
  constructor(private readonly onOtherModule: () => void = () => undefined) {
    const { record, bench, openProfile, isBlank } = restoreWorkbench();
    const { profile } = openProfile;
    this.bench = $state.raw(bench);
    this.openProfile = $state.raw(openProfile);
    this.isRemembered = record !== undefined;
    this.welcomed = $state(this.isRemembered);
    this.isNew = isBlank || (record?.isNew ?? true);
    this.baseline = this.isNew ? blankProfile(profile.chip) : profile;
    this.wasConnected = !isBlank && (record?.wasConnected ?? false);
    this.isInterrupted = $state(this.wasConnected);
    this.pattern = record?.pattern && isPatternName(record.pattern) ? record.pattern : undefined;
    this.nameNewModule();
  }

  readonly form: Form = $derived.by(() => {
    const { bench, draft } = this;
    return draft ? { ...bench, ...draft } : withProfile(bench, this.openProfile.profile);
  });

  get historyKey(): string {
    return historyKey(this.openProfile.key, this.bench.virtual);
  }

  /** What keeps the form from being connected. */
  get obstacles(): string[] {
    return obstaclesOf(this.form, this.openProfile.profile.glass);
  }

  /** The profile with the form's edits, if the form is complete. */
  get profile(): Profile | undefined {
    const { profile } = this.openProfile;
    if (this.isConnected) return profile;
    return this.obstacles.length === 0 ? profileWith(profile, this.form) : undefined;
  }

  /** The first visit's choice between a real and the virtual bench. */
  begin(adapter: AdapterKind, virtual: boolean): void {
    this.edit(withAdapter(this.form, adapter, virtual));
    this.welcomed = true;
  }

  /** Takes an edit of the form. `save` makes it part of the profile. */
  edit(form: Form): void {
    const before = this.form;
    const { profile } = this.openProfile;
    this.isInterrupted = this.wasConnected = false;
    if (form.chip !== before.chip) return this.changeChip(form);
    // The limit of the real glass comes back after a visit to the virtual bench.
    const isBack = before.virtual && !form.virtual && !profile.limitIsPlaceholder;
    this.show(isBack ? withSetup(form, { maxVlcdVolts: profile.setup.maxVlcdVolts }) : form);
    if (form.virtual !== before.virtual) this.nameNewModule();
  }

  /** Begins another module with the same chip, bus and supplies. */
  newModule(): void {
    const { form } = this;
    this.save();
    this.replace(blankModule(form.chip), withBlankModule(form, form.chip));
    this.save();
  }

  /** Without `entry`, the profile is new to this browser and is saved. */
  open(profile: Profile, virtual: boolean, entry?: SavedProfile): void {
    this.save();
    const name = entry ? profile.name : freeName(profile.name);
    this.bench = { ...this.bench, virtual };
    this.replace(new OpenProfile({ ...profile, name }, entry));
    this.isNew = false;
    this.predecessor = undefined;
    this.welcomed = true;
    this.openProfile.save({ isInUse: true });
    this.remember();
  }

  rename({ key, profile }: SavedProfile, name: string): void {
    const { openProfile } = this;
    if (key !== openProfile.key) return profile && storeProfile({ ...profile, name }, key);
    openProfile.change({ name });
    openProfile.save();
    this.remember();
  }

  delete(key: string): void {
    void deleteProfile(key);
    if (key !== this.openProfile.key) return;
    this.replace(blankModule(this.form.chip));
    this.predecessor = undefined;
    this.save();
  }

  dismissPredecessor(): void {
    this.predecessor = undefined;
  }

  /** Makes the form's edits part of the profile if they are sound, and stores it. */
  save(): void {
    const edited = this.draft && profileWith(this.openProfile.profile, this.form);
    if (edited) {
      this.openProfile.change(edited);
      this.draft = undefined;
    }
    this.saveProfile();
  }

  /** Leaves the form's edits out, as one may be half typed. */
  saveProfile(): void {
    const { openProfile, isConnected, isNew, form } = this;
    if (!openProfile.wasSaved) this.nameNewModule();
    openProfile.save({ isInUse: isConnected, isRehearsal: form.virtual && !isNew });
    this.remember();
  }

  /** Call this when another tab has changed the browser's storage, and before connecting. */
  followStorage(): void {
    this.progress.refresh();
    if (this.isConnected) this.saveProfile();
    else this.leftOn = storedLeftOn() ?? this.leftOn;
    if (!this.openProfile.follow(this.isConnected || this.draft !== undefined)) return;
    this.baseline = this.openProfile.profile;
    this.onOtherModule();
  }

  /** Takes the profile with which the adapter was opened. */
  noteConnected({ setup, settings, limitIsPlaceholder }: Profile): void {
    this.openProfile.change({ setup, settings, limitIsPlaceholder });
    this.draft = this.predecessor = undefined;
    this.isConnected = this.wasConnected = true;
    this.isInterrupted = false;
    this.save();
    this.isNew = false;
    this.remember();
  }

  /** The profile follows at once. It is stored with the next `save`, which takes longer. */
  noteLive({ setup, settings, mayBeOn, pattern }: LiveModule): void {
    if (!this.isConnected) return;
    const { profile } = this.openProfile;
    if (settings.vlcdVolts !== profile.settings.vlcdVolts) this.progress.reach('tuned');
    if (setup !== profile.setup || settings !== profile.settings)
      this.openProfile.change({ setup, settings });
    const leftOn = this.bench.virtual ? undefined : mayBeOn;
    if (pattern === this.pattern && (leftOn ?? this.leftOn) === this.leftOn) return;
    this.pattern = pattern;
    this.remember(leftOn);
  }

  noteDisconnected(isInterrupted: boolean): void {
    this.save();
    this.isConnected = false;
    this.isInterrupted = isInterrupted;
    this.baseline = this.openProfile.profile;
    this.followStorage();
  }

  private show({ chip, setup, settings, ...bench }: Form): void {
    this.bench = bench;
    this.draft = { chip, setup, settings };
  }

  /**
   * A module that has been connected or opened stays as it is, and a new one begins. A layout and a
   * limit that have been entered since are meant for the new chip, and come along.
   */
  private changeChip(form: Form): void {
    const { baseline, openProfile } = this;
    const { name, glass } = openProfile.profile;
    const { maxVlcdVolts } = this.form.setup;
    const isLimitEntered =
      !Number.isNaN(maxVlcdVolts) &&
      (maxVlcdVolts !== baseline.setup.maxVlcdVolts ||
        (baseline.limitIsPlaceholder && !form.virtual));
    const wanted = isLimitEntered ? withSetup(form, { maxVlcdVolts }) : form;

    if (this.isNew && openProfile.wasSaved) {
      this.baseline = blankProfile(form.chip);
      openProfile.change({ ...this.baseline, name, glass });
      this.show(wanted);
      this.nameNewModule();
    } else {
      const { predecessor, isNew } = this;
      const { layout } = glass;
      this.replace(blankModule(form.chip), wanted);
      if (isNew) this.predecessor = predecessor;
      if (isNew || layout !== baseline.glass.layout)
        this.openProfile.change({ glass: isNew ? glass : { layout } });
    }
    this.save();
  }

  private replace(openProfile: OpenProfile, form?: Form): void {
    this.predecessor = this.openProfile.wasSaved ? this.openProfile.profile : undefined;
    this.openProfile = openProfile;
    this.baseline = openProfile.profile;
    this.bench = { ...this.bench, confirmedLimitVolts: undefined };
    this.draft = this.pattern = undefined;
    this.isNew = !openProfile.wasSaved;
    this.isInterrupted = this.wasConnected = false;
    if (form) this.show(form);
    this.onOtherModule();
  }

  /** Until its user names it, a new module is named after its chip and its bench. */
  private nameNewModule(): void {
    const { openProfile } = this;
    const { name, chip } = openProfile.profile;
    const isUnnamed = name === chip.id ? !openProfile.wasSaved : this.isNew && UNNAMED.test(name);
    if (!isUnnamed) return;
    const own = freeName(`${this.bench.virtual ? 'Virtual' : 'My'} ${chip.id}`, openProfile.key);
    if (own !== name) openProfile.change({ name: own });
  }

  /** A first visit leaves nothing behind until it has a profile. */
  private remember(mayBeOn = storedLeftOn() ?? this.leftOn): void {
    const { bench, openProfile, isNew, wasConnected, pattern } = this;
    this.leftOn = mayBeOn;
    if (!(this.isRemembered ||= openProfile.wasSaved || mayBeOn)) return;
    storeWorkbench({
      ...bench,
      adapter: bench.adapter.id,
      chip: openProfile.profile.chip.id,
      profile: openProfile.wasSaved ? openProfile.key : undefined,
      isNew,
      wasConnected,
      pattern,
      mayBeOn,
    });
  }
}
