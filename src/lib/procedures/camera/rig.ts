/** What the procedures need of a module and the camera that looks at it. */
import type { Frame } from '../../glass/picture.ts';
import type { ContrastReading } from '../../vision/contrast/best-vlcd.ts';
import type { Pattern } from '../../vision/mapping/patterns.ts';
import type { Photo } from '../../vision/image/photo.ts';

/** Times are in milliseconds on one clock. A method rejects when the work has to stop. */
export interface Rig {
  /** Puts a pattern on the glass, and gives the time at which it was written. */
  show(pattern: Pattern): Promise<number>;
  /** Sets V_LCD as near as it can be, and gives what it is and since when. */
  setVlcd(volts: number): Promise<{ volts: number; atMs: number }>;
  /** The first new frame that arrives at this time or later. */
  photograph(notBeforeMs: number): Promise<{ photo: Photo; atMs: number }>;
  /** Resolves once a person has agreed to go on. */
  confirm(text: string): Promise<void>;
  report(progress: Progress): void;
}

export interface Progress {
  readonly text: string;
  /** From 0 to 1, where that is known. */
  readonly share?: number;
  /** What a sweep has measured so far. */
  readonly readings?: readonly ContrastReading[];
}

/** The glass as a procedure finds it. */
export interface GlassAtStart {
  readonly frame: Frame;
  readonly shown: Pattern;
}
