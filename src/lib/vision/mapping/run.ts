/** A run: the patterns that a glass was shown, and a photograph of each. */
import type { Frame } from '../../glass/picture.ts';
import type { Pattern } from './patterns.ts';
import type { GreyPhoto } from '../image/photo.ts';

export interface Shot {
  readonly pattern: Pattern;
  readonly photo: GreyPhoto;
}

export interface CameraRun {
  readonly frame: Frame;
  readonly blank: GreyPhoto;
  readonly allOn: GreyPhoto;
  readonly coded: readonly Shot[];
  /** Random patterns that play no part in the map, and so can check it. */
  readonly checks: readonly Shot[];
}

/** The blank and the all-on picture come before the coded ones. */
export const FIRST_CODED = 2;

/** A picture's number, as in the name of its file. */
export const pictureName = (index: number): string => `${index}`.padStart(2, '0');

/** The pictures are too poor for a result that could be trusted. The message names the likely cause. */
export class PoorRun extends Error {}
