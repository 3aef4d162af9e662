/** The library's profiles. A script holds one in the file's own shape, which is versioned. */
import { EXPORTS, type ExportName } from '../files/exports/formats.ts';
import { parseProfile, writeProfile } from '../files/profiles/file.ts';
import type { Profile } from '../files/profiles/profile.ts';
import { decodeText } from '../files/text/text.ts';
import { Refusal } from '../model/finding.ts';
import { SEQUENCE_NAMES, type SequenceName } from '../planning/sequences.ts';
import {
  alsoCalled,
  checkOnlyOptions,
  isPlainObject,
  oneOf,
  shown,
  TEXT,
  WHOLE_NUMBER,
  type OptionKind,
  type OptionKinds,
} from './option-checks.ts';

/** The JSON of a profile file, which docs/profiles.md describes. `JSON.stringify` gives the file. */
export interface ProfileData {
  readonly name: string;
  readonly chip: string;
  readonly vlcdVolts: number;
  readonly [key: string]: unknown;
}

export const PROFILE: OptionKind = {
  expected: 'what readProfile gives',
  accepts: (it) => isPlainObject(it) && it.format === 'cogbench-profile',
};

export const dataOf = (profile: Profile): ProfileData => JSON.parse(writeProfile(profile));

/** A script may have changed the data, so it is checked again. */
export function profileOf(data: ProfileData): Profile {
  if (!PROFILE.accepts(data))
    throw new Refusal(`The profile has to be ${PROFILE.expected}, not ${shown(data)}.`);
  return parseProfile(JSON.stringify(data));
}

/** Takes the text or the bytes of a profile file, and throws a `FileError` if it is not sound. */
export function readProfile(file: string | Uint8Array): ProfileData {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file))
    throw new Refusal(`readProfile takes a file's text or bytes, not ${shown(file)}.`);
  return dataOf(parseProfile(typeof file === 'string' ? file : decodeText(file)));
}

export interface ExportChoices {
  readonly to: ExportName;
  /** What a script does. Code holds both sequences. */
  readonly sequence?: SequenceName;
  readonly prefix?: string;
  readonly maxTransfer?: number;
}

const FORMAT = oneOf(Object.keys(EXPORTS));
const EXPORT_CHOICES: OptionKinds<ExportChoices> = {
  to: alsoCalled(FORMAT, 'format'),
  sequence: oneOf(SEQUENCE_NAMES),
  prefix: TEXT,
  maxTransfer: WHOLE_NUMBER,
};

/** The text of an export, as on the app's Export page. */
export function exportProfile(profile: ProfileData, choices: ExportChoices): string {
  checkOnlyOptions(choices, EXPORT_CHOICES);
  if (!choices.to) throw new Refusal(`Give the option to: ${FORMAT.expected}.`);
  return EXPORTS[choices.to].write(profileOf(profile), choices.sequence ?? 'start-up', choices);
}
