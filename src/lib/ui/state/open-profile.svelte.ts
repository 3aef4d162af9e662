/**
 * The parts of the open profile that the Connect form does not hold, and the saving of the whole.
 */
import { messageOf } from '../../bus/error.ts';
import { parseProfile, writeProfile } from '../../files/profiles/file.ts';
import type { GlassNotes, ModuleConfig, Profile } from '../../files/profiles/profile.ts';
import { load, store } from '../storage/local-storage.ts';
import { freeName, newKey, STORAGE_PROBLEM, type SavedProfile } from '../storage/saved-profiles.ts';

const UNSOUND =
  'The last change was not saved, because the profile could not be opened again with it.';

export class OpenProfile {
  key: string;
  name: string;
  glass: GlassNotes;
  content: readonly string[];
  /** Tells the user that the last save failed, or that it went into a copy. */
  notice = $state<string>();
  /** Goes up with every save, so that the list of profiles can refresh. */
  revision = $state(0);

  /** The V_LCD limit of the real glass, once the profile has one that is not a placeholder. */
  private realLimitVolts: number | undefined;
  /** Whether the last save came from the virtual bench. */
  private isCopy = false;
  /** The stored text as this tab last read or wrote it. Any other text is another tab's change. */
  private seen: string;

  constructor(
    from: Partial<Profile> & Pick<Profile, 'name'>,
    { key, text: seen }: Pick<SavedProfile, 'key' | 'text'> = { key: newKey(), text: '' },
  ) {
    this.key = $state(key);
    this.name = $state(from.name);
    this.glass = $state.raw(from.glass ?? {});
    this.content = $state.raw(from.content ?? []);
    this.realLimitVolts = from.limitIsPlaceholder ? undefined : from.setup?.maxVlcdVolts;
    this.seen = seen;
  }

  profileOf({ chip, setup, settings }: ModuleConfig, virtual: boolean): Profile {
    const { name, glass, content } = this;
    const limitIsPlaceholder = virtual && setup.maxVlcdVolts !== this.realLimitVolts;
    return { name, chip, setup, settings, glass, content, limitIsPlaceholder };
  }

  rename(name: string): void {
    this.name = name;
  }

  noteGlass(changes: GlassNotes): void {
    this.glass = { ...this.glass, ...changes };
  }

  setContent(content: readonly string[]): void {
    this.content = content;
  }

  dismissNotice(): void {
    this.notice = undefined;
  }

  /**
   * Saves the profile. If that would overwrite another tab's changes, or a real module's values
   * with those of the virtual bench, it is saved as a copy under a new name.
   */
  save(profile: Profile, virtual = false): void {
    const written = writeProfile(profile);
    if (this.notice?.startsWith(UNSOUND)) this.notice = undefined;
    if (written === this.seen) return;
    try {
      parseProfile(written);
    } catch (error) {
      this.notice = `${UNSOUND} ${messageOf(error)}`;
      return;
    }
    if (this.notice === STORAGE_PROBLEM) this.notice = undefined;
    const stored = load(this.key);
    if (stored && stored !== this.seen) this.fork('Another tab has changed this profile');
    else if (virtual && this.realLimitVolts !== undefined && !this.isCopy && stored) {
      this.fork("The virtual bench does not change a real module's profile");
    }
    this.isCopy = virtual;
    const text = writeProfile({ ...profile, name: this.name });
    if (store(this.key, text)) this.seen = text;
    else this.notice = STORAGE_PROBLEM;
    if (!profile.limitIsPlaceholder) this.realLimitVolts = profile.setup.maxVlcdVolts;
    this.revision++;
  }

  private fork(reason: string): void {
    this.key = newKey();
    this.name = freeName(this.name);
    this.notice = `${reason}, so your changes are saved in a copy, "${this.name}".`;
  }
}
