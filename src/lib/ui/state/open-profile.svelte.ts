/** The module that is open in this tab. Its profile is the one truth, and this keeps it stored. */
import { messageOf } from '../../bus/error.ts';
import { parseProfile, writeProfile } from '../../files/profiles/file.ts';
import type { Profile } from '../../files/profiles/profile.ts';
import { load, store } from '../storage/local-storage.ts';
import { copyRecords } from '../storage/profile-records.ts';
import {
  freeName,
  newKey,
  savedProfile,
  STORAGE_PROBLEM,
  type SavedProfile,
} from '../storage/saved-profiles.ts';

const UNSOUND =
  'The last change was not saved, because the profile could not be opened again with it.';
const FOLLOWED = 'Another tab has changed this profile, and this tab now shows those changes.';
const DIVERGED =
  'Another tab has changed this profile. This tab keeps its own values, and saves any change in a copy.';
const DELETED =
  'Another tab has deleted this profile. It is saved again if you change it or connect it.';
const SAVED_AGAIN =
  'Another tab has deleted this profile. It is in use here, so it has been saved again.';

interface Saving {
  /** Saves it even without a change, if nothing is stored. */
  readonly isInUse?: boolean;
  /** The changes were made on the virtual bench, so they must not reach a real module's profile. */
  readonly isRehearsal?: boolean;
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
  private seen: string;
  /** What the user has been told of another tab's version, until this one is the stored one again. */
  private difference: string | undefined;

  constructor(
    profile: Profile,
    { key, text }: Pick<SavedProfile, 'key' | 'text'> = { key: newKey(), text: '' },
  ) {
    this.key = $state(key);
    this.profile = $state.raw(profile);
    this.saved = profile;
    this.seen = text;
  }

  get wasSaved(): boolean {
    return this.seen !== '';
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
    if (text === this.seen) return false;
    const { profile } = savedProfile(this.key);
    if (!profile || isHeld || this.hasChanges) {
      const notice = text ? DIVERGED : DELETED;
      // Said once, or each save of the other tab would bring a dismissed notice back.
      if (notice !== this.difference) this.notice = this.difference = notice;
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
  save({ isInUse = false, isRehearsal = false }: Saving = {}): void {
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
    if (stored && stored !== this.seen) {
      this.fork('Another tab has changed this profile');
    } else if (stored && isRehearsal && !this.saved.limitIsPlaceholder) {
      this.change({ limitIsPlaceholder: true });
      this.fork("The virtual bench does not change a real module's profile");
    } else if (!stored && this.wasSaved) {
      this.notice = SAVED_AGAIN;
    }
    const text = writeProfile(this.profile);
    if (!store(this.key, text)) return void (this.notice = STORAGE_PROBLEM);
    this.noteStored(text);
  }

  private noteStored(text: string): void {
    this.saved = this.profile;
    this.seen = text;
    this.difference = undefined;
    this.revision++;
  }

  /** A name alone is no reason to store a module that is still blank. */
  private get hasChanges(): boolean {
    const { profile, saved } = this;
    const before = this.wasSaved ? saved : { ...saved, name: profile.name };
    return profile !== saved && writeProfile(profile) !== writeProfile(before);
  }

  private fork(reason: string): void {
    const { key } = this;
    const name = freeName(this.profile.name);
    this.key = newKey();
    this.seen = '';
    this.change({ name });
    void copyRecords(key, this.key);
    this.notice = `${reason}, so your changes are saved in a copy, "${name}".`;
  }
}
