/** What a profile can be exported as. */
import type { SequenceName } from '../../planning/sequences.ts';
import type { Profile } from '../profiles/profile.ts';
import { arduinoNotes, arduinoSketch } from './arduino.ts';
import { busPirateLines, busPirateNotes, VERSION_3, VERSION_5 } from './bus-pirate.ts';
import { cHeader } from './c-header.ts';
import { i2ctransferScript } from './i2ctransfer.ts';
import type { ExportOptions } from './options.ts';

interface Format {
  readonly title: string;
  readonly extension: string;
  /** Code holds both sequences, and takes a prefix. A script holds only the sequence named. */
  readonly kind: 'code' | 'script';
  /** How to use it, in a sentence or two. */
  readonly usage: string;
  write(profile: Profile, sequence: SequenceName, options?: ExportOptions): string;
  /** What the user has to do, and the text itself cannot say. */
  notes?(profile: Profile, sequence: SequenceName): string[];
}

const formats = {
  c: {
    title: 'C header',
    extension: 'h',
    kind: 'code',
    usage: 'Include it in C or C++, and give it a transfer function and a delay.',
    write: (profile, _, options) => cHeader(profile, options),
  },
  arduino: {
    title: 'Arduino sketch',
    extension: 'ino',
    kind: 'code',
    usage: 'Open it in the Arduino IDE and upload it. Its first lines have the wiring.',
    write: (profile, _, options) => arduinoSketch(profile, options),
    notes: arduinoNotes,
  },
  i2ctransfer: {
    title: 'i2ctransfer script',
    extension: 'sh',
    kind: 'script',
    usage: 'Run it on Linux with the number of the I²C bus: sh lcd.sh 1',
    write: i2ctransferScript,
  },
  buspirate: {
    title: 'Bus Pirate 5 or 6',
    extension: 'txt',
    kind: 'script',
    usage:
      'Choose the bus with m, set the supply to VDD with W, and for I²C switch the pull-ups on with P. Then send a line at each prompt.',
    write: (...request) => busPirateLines(VERSION_5, ...request),
    notes: busPirateNotes,
  },
  buspirate3: {
    title: 'Bus Pirate 3 or 4',
    extension: 'txt',
    kind: 'script',
    usage:
      'Choose the bus with m, switch the supplies on with W, connect VPU to VDD, and switch the pull-ups on with P. Then send one line at each prompt. Lines that are sent earlier are lost.',
    write: (...request) => busPirateLines(VERSION_3, ...request),
    notes: busPirateNotes,
  },
} satisfies Record<string, Format>;

export type ExportName = keyof typeof formats;
export const EXPORTS: Readonly<Record<ExportName, Format>> = formats;
