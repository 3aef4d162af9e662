/** The open profile: all of it that the Connect form does not hold, and its saving. */
import { messageOf } from '../../bus/error.ts';
import { parseProfile, writeProfile } from '../../files/profiles/file.ts';
import type { GlassNotes, ModuleConfig, Profile } from '../../files/profiles/profile.ts';
import { load, store } from '../storage/local-storage.ts';
import { freeName, newKey, STORAGE_PROBLEM, type SavedProfile } from '../storage/saved-profiles.ts';

const UNSOUND = 'The last change has not been saved, as it would not open again.';

export class OpenProfile {
  key: string;
  name: string;
  glass: GlassNotes;
  content: readonly string[];
  /** What went wrong with the last save, or what it had to do. */
  notice = $state<string>();
  /** Counts saves. */
  revision = $state(0);

  /** The limit of the real glass, once there has been one. */
  private realLimitVolts: number | undefined;
  /** Whether it has been saved from the virtual bench. */
  private isCopy = false;
  /** What this tab last saw under the key. */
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

  /** Where saving would overwrite another tab's work, or a real module's values, it goes on in a copy. */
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
    this.notice = `${reason}, so this work goes on as "${this.name}".`;
  }
}
