/** The module that is open in this tab. Its profile is the one truth, and this keeps it stored. */
import { messageOf } from '../../bus/error.ts';
import { parseProfile, writeProfile } from '../../files/profiles/file.ts';
import type { Profile } from '../../files/profiles/profile.ts';
import type { Chip } from '../../model/chip.ts';
import { blankProfile } from '../connect/form.ts';
import { load, store } from '../storage/local-storage.ts';
import { copyRecords } from '../storage/profile-records.ts';
import {
  freeName,
  newKey,
  savedProfile,
  STORAGE_PROBLEM,
  type SavedProfile,
} from '../storage/saved-profiles.ts';
import { addEdits, forgetEdits, storedEdits, type UntriedEdits } from '../storage/stored-edits.ts';
import { replacedBy } from './chip-change.ts';

const UNSOUND =
  'The last change was not saved, because the profile could not be opened again with it.';
const FOLLOWED = 'Another tab has changed this profile, and this tab now shows those changes.';
const DIVERGED =
  'Another tab has changed this profile. This tab keeps its own values, and saves any change in a copy.';
const DELETED =
  'Another tab has deleted this profile, with its checks, notes and inspection log. The profile is saved again if you change it or connect it.';
const SAVED_AGAIN =
  'Another tab has deleted this profile, with its checks, notes and inspection log. The profile is in use here, so it has been saved again.';

const DEFAULT_NAME = /^(My|Virtual) [A-Z]+\d+[A-Z]?( \d+)?$/;

interface Saving {
  /** Saves it even without a change, if nothing is stored. */
  readonly isInUse?: boolean;
  /** Changes on the virtual bench must not reach a real module's profile. */
  readonly isVirtual?: boolean;
}

export class OpenProfile {
  key: string;
  profile: Profile;
  /** Tells the user that a save failed or went into a copy, or what another tab has done. */
  notice = $state<string>();
  /** Goes up with every save, so that the list of profiles can refresh. */
  revision = $state(0);

  /** The profile as this tab last read or wrote it. */
  private saved: Profile;
  /** Its stored text, which is empty until it is first saved. Any other text is another tab's. */
  private savedText: string;
  /** What the user has been told of another tab's version, until this one is the stored one again. */
  private lastWarning: string | undefined;
  private isBlank = false;

  /** A new module. It is stored once it has more than its chip's defaults. */
  static blank(chip: Chip): OpenProfile {
    const blank = new OpenProfile(blankProfile(chip));
    blank.isBlank = true;
    return blank;
  }

  constructor(
    profile: Profile,
    { key, text }: Pick<SavedProfile, 'key' | 'text'> = { key: newKey(), text: '' },
  ) {
    this.key = $state(key);
    this.profile = $state.raw(profile);
    this.saved = profile;
    this.savedText = text;
  }

  get wasSaved(): boolean {
    return this.savedText !== '';
  }

  get untriedEdits(): UntriedEdits {
    return this.wasSaved ? storedEdits(this.key) : { isNew: this.isBlank };
  }

  /** Whether it was begun in this browser and never connected, so that its chip is open to choice. */
  get isNew(): boolean {
    return this.untriedEdits.isNew ?? false;
  }

  /** Takes all that has been entered as this module's for good, as on connecting. */
  settle(): void {
    this.isBlank = false;
    forgetEdits(this.key);
  }

  /** Until its user names it, a new module is named after its chip and its bench. */
  nameAfter(virtual: boolean): void {
    const { name, chip } = this.profile;
    if (name === chip.id ? this.wasSaved : !this.isNew || !DEFAULT_NAME.test(name)) return;
    const own = freeName(`${virtual ? 'Virtual' : 'My'} ${chip.id}`, this.key);
    if (own !== name) this.change({ name: own });
  }

  change(changes: Partial<Profile>): void {
    this.profile = { ...this.profile, ...changes };
  }

  dismissNotice(): void {
    this.notice = undefined;
  }

  /**
   * Takes over what another tab has stored, and gives whether it did. Not if `isHeld`, as by a
   * connection, or if there are changes here.
   */
  follow(isHeld: boolean): boolean {
    const text = load(this.key);
    if (text === this.savedText) return false;
    const { profile } = savedProfile(this.key);
    if (!profile || isHeld || this.hasChanges) {
      const notice = text ? DIVERGED : DELETED;
      // Said once, or each save of the other tab would bring a dismissed notice back.
      if (notice !== this.lastWarning) this.notice = this.lastWarning = notice;
      return false;
    }
    this.profile = profile;
    this.noteStored(text);
    this.notice = FOLLOWED;
    return true;
  }

  /**
   * If saving would overwrite another tab's changes, or a real module's values with those of the
   * virtual bench, it goes into a copy under a new name.
   */
  save({ isInUse = false, isVirtual = false }: Saving = {}): void {
    if (this.notice?.startsWith(UNSOUND) || this.notice === STORAGE_PROBLEM)
      this.notice = undefined;
    const stored = load(this.key);
    if (!this.hasChanges && (stored || !isInUse)) return;
    try {
      parseProfile(writeProfile(this.profile));
    } catch (error) {
      this.notice = `${UNSOUND} ${messageOf(error)}`;
      return;
    }
    const { isNew, key, wasSaved } = this;
    const replaced = isInUse || isNew ? undefined : replacedBy(this.profile, this.saved);
    const isRehearsal = isVirtual && !isNew && wasSaved && !this.saved.limitIsPlaceholder;
    if (isRehearsal) this.change({ limitIsPlaceholder: true });
    if (stored && stored !== this.savedText)
      this.fork('Another tab has changed this profile', isRehearsal);
    else if (stored && isRehearsal)
      this.fork("The virtual bench does not change a real module's profile", true);
    else if (!stored && wasSaved) this.notice = SAVED_AGAIN;

    const text = writeProfile(this.profile);
    if (!store(this.key, text)) return void (this.notice = STORAGE_PROBLEM);
    if (isNew && !this.wasSaved) addEdits(this.key, { isNew });
    else if (replaced && wasSaved && key === this.key) addEdits(key, replaced);
    this.noteStored(text);
  }

  private noteStored(text: string): void {
    this.saved = this.profile;
    this.savedText = text;
    this.lastWarning = undefined;
    this.revision++;
  }

  /** A name alone is no reason to store a module that is still blank. */
  private get hasChanges(): boolean {
    const { profile, saved } = this;
    const before = this.wasSaved ? saved : { ...saved, name: profile.name };
    return profile !== saved && writeProfile(profile) !== writeProfile(before);
  }

  private fork(reason: string, isOnlyVirtual: boolean): void {
    const { key } = this;
    const name = freeName(this.profile.name);
    this.key = newKey();
    this.savedText = '';
    this.change({ name });
    copyRecords(key, this.key, isOnlyVirtual);
    this.notice = `${reason}, so your changes are saved in a copy, "${name}".`;
  }
}
