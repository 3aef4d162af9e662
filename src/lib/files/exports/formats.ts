/** What a profile can be exported as. */
import type { SequenceName } from '../../planning/sequences.ts';
import type { Profile } from '../profiles/profile.ts';
import { cHeader } from './c-header.ts';
import { busPirateLines, i2ctransferScript } from './scripts.ts';

interface Format {
  readonly title: string;
  readonly fileName: string;
  /** A C header holds both sequences and ignores `sequence`. A script holds only the one named. */
  write(profile: Profile, sequence: SequenceName): string;
}

export const EXPORTS = {
  c: { title: 'C header', fileName: 'lcd.h', write: cHeader },
  i2ctransfer: { title: 'i2ctransfer script', fileName: 'lcd.sh', write: i2ctransferScript },
  buspirate: { title: 'Bus Pirate lines', fileName: 'lcd.txt', write: busPirateLines },
} satisfies Record<string, Format>;

export type ExportName = keyof typeof EXPORTS;
