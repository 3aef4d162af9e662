/**
 * The profiles in the browser's storage. Each has its own key, so two tabs can conflict only if
 * they edit the same profile.
 */
import { parseProfile, writeProfile } from '../../files/profiles/file.ts';
import type { Profile } from '../../files/profiles/profile.ts';
import { download } from '../browser/download.ts';
import { reading } from '../browser/user-files.ts';
import { keysUnder, load, store } from './local-storage.ts';

export interface SavedProfile {
  readonly key: string;
  readonly text: string;
  /** Missing if this version cannot read the text, which is then left as it is. */
  readonly profile: Profile | undefined;
  readonly problem: string | undefined;
}

export const STORAGE_PROBLEM =
  "The browser's storage is full or blocked, so the profile is not saved. Export it as a file to keep it.";

export function savedProfile(key: string): SavedProfile {
  const text = load(key);
  const { value: profile, problem } = reading(() => parseProfile(text));
  return { key, text, profile, problem };
}

/** All saved profiles, the oldest first. */
export const savedProfiles = (): SavedProfile[] => keysUnder('profile.').sort().map(savedProfile);

export const newKey = (): string =>
  `profile.${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

/** A name that no profile has, other than the one under `ownKey`. */
export function freeName(wanted: string, ownKey?: string): string {
  const others = savedProfiles().filter(({ key }) => key !== ownKey);
  const taken = new Set(others.map(({ profile }) => profile?.name));
  const stem = wanted.slice(0, 190);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

export function storeProfile(profile: Profile, key = newKey()): void {
  if (!store(key, writeProfile(profile))) throw new Error(STORAGE_PROBLEM);
}

export function downloadProfile(profile: Profile): void {
  const name = profile.name.replace(/[^\p{L}\p{N}]+/gu, '-');
  download(`${name}.json`, writeProfile(profile), 'application/json');
}
