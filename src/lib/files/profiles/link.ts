/** A profile in the fragment of a link, which a browser never sends to a server. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { FileError } from '../text/text.ts';
import { MOST_PROFILE_BYTES, parseProfile, writeProfile } from './file.ts';
import type { Profile } from './profile.ts';

const PREFIX = '#profile=';
const LONGEST = 64_000;

export const isProfileLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

export function fragmentFor(profile: Profile): string {
  const packed = strFromU8(deflateSync(strToU8(writeProfile(profile))), true);
  const fragment =
    PREFIX + btoa(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (fragment.length > LONGEST)
    throw new FileError('This profile is too large for a link. Export it as a file.');
  return fragment;
}

export function profileIn(fragment: string): Profile {
  if (fragment.length > LONGEST)
    throw new FileError(`A link can have up to ${LONGEST} characters.`);
  let text: string;
  try {
    const packed = atob(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    text = strFromU8(
      inflateSync(strToU8(packed, true), { out: new Uint8Array(MOST_PROFILE_BYTES + 1) }),
    );
  } catch (cause) {
    throw new FileError(
      'The link is damaged or cut short. Ask for the link again, or for the profile as a file.',
      {
        cause,
      },
    );
  }
  return parseProfile(text);
}
