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
import { changeOfChip } from './chip-change.ts';
import { ModuleProgress } from './module-progress.svelte.ts';
import { OpenProfile } from './open-profile.svelte.ts';
import { restoreWorkbench } from './restored-workbench.ts';

/** What a connection has to say about its module. */
export interface LiveModule extends Pick<ModuleConfig, 'setup' | 'settings'> {
  readonly mayBeOn: boolean;
  readonly pattern: PatternName | undefined;
}

/** The module that a new one has taken the place of. Its glass may be the same. */
export interface Predecessor {
  readonly profile: Profile;
  /** Whether a limit or a layout has moved from it to the new one. */
  readonly wasRestored: boolean;
}

export class Workbench {
  openProfile: OpenProfile;
  /** Whether the user has chosen between a real and the virtual bench, as the first visit asks. */
  welcomed: boolean;
  /** Whether a real module's display may have been left on. */
  leftOn = $state(storedLeftOn() ?? false);
  /** Whether the user has neither closed the last connection nor edited the form since. */
  wantsConnection: boolean;
  /** The test pattern that the last connection showed. */
  pattern: PatternName | undefined;
  predecessor = $state.raw<Predecessor>();
  readonly progress = new ModuleProgress(() => this.historyKey);

  private bench: BenchChoices;
  private draft = $state.raw<ModuleConfig>();
  private isConnected = false;

  /** `onOtherDesign` is called when picture and layout have become another module's or tab's. */
  constructor(private readonly onOtherDesign: () => void = () => undefined) {
    const { record, bench, openProfile } = restoreWorkbench();
    this.bench = $state.raw(bench);
    this.openProfile = $state.raw(openProfile);
    this.welcomed = $state(record !== undefined);
    this.wantsConnection = $state(!openProfile.isNew && (record?.wantsConnection ?? false));
    this.pattern = record?.pattern && isPatternName(record.pattern) ? record.pattern : undefined;
    openProfile.nameAfter(bench.virtual);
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

  /** Whether the form has edits that a reload would lose, because they are not sound. */
  get hasUnsoundEdits(): boolean {
    return this.draft !== undefined && !profileWith(this.openProfile.profile, this.form);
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
    this.wantsConnection = false;
    if (form.chip !== before.chip) this.changeChip(form);
    else if (form.adapter.id !== before.adapter.id || form.virtual !== before.virtual)
      this.changeAdapter(form);
    else this.show(form);
  }

  /** Begins another module with the same chip, bus and supplies. */
  newModule(): void {
    const { form } = this;
    this.save();
    this.replace(OpenProfile.blank(form.chip), withBlankModule(form, form.chip));
    this.save();
  }

  /** Without `entry`, the profile is new to this browser and is saved. */
  open(profile: Profile, virtual: boolean, entry?: SavedProfile): void {
    this.save();
    const name = entry ? profile.name : freeName(profile.name);
    this.bench = { ...this.bench, virtual };
    this.replace(new OpenProfile({ ...profile, name }, entry));
    this.predecessor = undefined;
    this.welcomed = true;
    this.openProfile.settle();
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
    this.replace(OpenProfile.blank(this.form.chip));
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
    const { openProfile, isConnected, bench } = this;
    if (!openProfile.wasSaved) openProfile.nameAfter(bench.virtual);
    openProfile.save({ isInUse: isConnected, isVirtual: bench.virtual });
    this.remember();
  }

  /** Call this when another tab has changed the browser's storage, and before connecting. */
  followStorage(): void {
    const { openProfile, isConnected } = this;
    const before = openProfile.profile;
    this.progress.refresh();
    if (isConnected) this.saveProfile();
    else this.leftOn = storedLeftOn() ?? this.leftOn;
    if (!openProfile.follow(isConnected || this.draft !== undefined)) return;
    if (designOf(openProfile.profile) !== designOf(before)) this.onOtherDesign();
  }

  /** Takes the profile with which the adapter was opened. */
  noteConnected({ setup, settings, limitIsPlaceholder }: Profile): void {
    const { openProfile } = this;
    const { isNew } = openProfile;
    openProfile.change({ setup, settings, limitIsPlaceholder });
    this.draft = this.predecessor = undefined;
    this.isConnected = this.wantsConnection = true;
    this.save();
    openProfile.settle();
    if (isNew) this.progress.reach('begun');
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

  /** A module that may still be on is wanted back, whoever has ended its connection. */
  noteDisconnected(isWantedBack: boolean): void {
    this.wantsConnection = isWantedBack || (this.leftOn && !this.bench.virtual);
    this.save();
    this.isConnected = false;
    this.followStorage();
  }

  private show({ chip, setup, settings, ...bench }: Form): void {
    this.bench = bench;
    this.draft = { chip, setup, settings };
  }

  /** What an adapter cannot do is only shown in the form of a saved module, which stays as it is. */
  private changeAdapter(form: Form): void {
    const { openProfile, draft } = this;
    const { setup, limitIsPlaceholder } = openProfile.profile;
    // The limit of the real glass comes back after a visit to the virtual bench.
    const needsRealLimit = Number.isNaN(form.setup.maxVlcdVolts) && !limitIsPlaceholder;
    this.show(needsRealLimit ? withSetup(form, { maxVlcdVolts: setup.maxVlcdVolts }) : form);
    if (!draft && !openProfile.isNew) this.draft = undefined;
    openProfile.nameAfter(form.virtual);
  }

  /** A new module takes the chip. Any other stays, and a new one begins. */
  private changeChip(chosen: Form): void {
    const { openProfile, predecessor } = this;
    const { profile, isNew, untriedEdits } = openProfile;
    const { form, glass, restored } = changeOfChip(profile, untriedEdits, this.form, chosen);
    if (restored) {
      openProfile.change(restored);
      openProfile.save();
      openProfile.settle();
    }
    if (isNew && openProfile.wasSaved) {
      openProfile.change({ ...blankProfile(form.chip), name: profile.name });
      this.show(form);
    } else {
      this.replace(OpenProfile.blank(form.chip), form);
      this.predecessor = isNew
        ? predecessor
        : { profile: openProfile.profile, wasRestored: restored !== undefined };
    }
    this.openProfile.change({ glass });
    this.openProfile.nameAfter(form.virtual);
    this.save();
  }

  private replace(openProfile: OpenProfile, form?: Form): void {
    const { wasSaved, profile } = this.openProfile;
    this.predecessor = wasSaved ? { profile, wasRestored: false } : undefined;
    this.openProfile = openProfile;
    this.bench = { ...this.bench, confirmedLimitVolts: undefined };
    this.draft = this.pattern = undefined;
    this.wantsConnection = false;
    if (form) this.show(form);
    this.onOtherDesign();
  }

  /** A first visit leaves nothing behind until it has a profile. */
  private remember(mayBeOn = storedLeftOn() ?? this.leftOn): void {
    const { bench, openProfile, wantsConnection, pattern } = this;
    this.leftOn = mayBeOn;
    if (storedLeftOn() === undefined && !openProfile.wasSaved && !mayBeOn) return;
    storeWorkbench({
      ...bench,
      adapter: bench.adapter.id,
      chip: openProfile.profile.chip.id,
      profile: openProfile.wasSaved ? openProfile.key : undefined,
      wantsConnection,
      pattern,
      mayBeOn,
    });
  }
}

const designOf = ({ glass, content }: Profile): string => JSON.stringify([glass, content]);
