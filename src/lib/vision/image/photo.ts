/** Photographs as they come from a camera or a file. */
import { upTo } from '../../glass/picture.ts';
import { mean, median, quantile } from './statistics.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Levels from 0 to 255, row after row: grey alone, or red, green, blue and an unused fourth. */
export interface Photo extends Size {
  readonly channels: 1 | 4;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export type GreyPhoto = Photo & { readonly channels: 1 };

/** The shares of red, green and blue in a grey level. */
export type Mix = readonly [red: number, green: number, blue: number];

export const EVEN_MIX: Mix = [1 / 3, 1 / 3, 1 / 3];
/** A copy of this width is enough to compare the colours. */
const MIX_WIDTH = 320;

export function greyOf(
  { width, height, channels, data }: Photo,
  [red, green, blue]: Mix,
): GreyPhoto {
  if (channels === 1) return { width, height, channels, data };
  const grey = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < grey.length; pixel++, at += 4)
    grey[pixel] =
      red * (data[at] ?? 0) + green * (data[at + 1] ?? 0) + blue * (data[at + 2] ?? 0) + 0.5;
  return { width, height, channels: 1, data: grey };
}

/** Averages squares of `factor` by `factor` pixels. */
export function shrunk<T extends Photo>(photo: T, factor: number): T {
  if (factor <= 1) return photo;
  const { channels } = photo;
  const width = Math.floor(photo.width / factor);
  const height = Math.floor(photo.height / factor);
  const data = new Uint8Array(width * height * channels);
  const sums = new Uint32Array(width * channels);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    for (let row = y * factor; row < (y + 1) * factor; row++) {
      let from = row * photo.width * channels;
      for (let to = 0; to < sums.length; to += channels) {
        for (let step = 0; step < factor; step++) {
          for (let channel = to; channel < to + channels; channel++)
            sums[channel] = (sums[channel] ?? 0) + (photo.data[from++] ?? 0);
        }
      }
    }
    for (let at = 0; at < sums.length; at++)
      data[y * sums.length + at] = (sums[at] ?? 0) / factor ** 2 + 0.5;
  }
  return { ...photo, width, height, data };
}

/** The share of a picture that is taken to be elements, where nothing more is known yet. */
export const ELEMENT_SHARE = 0.01;

/**
 * Favours the colours in which the glass changes most. Under a blue backlight, red can be black
 * and blue saturated all over.
 */
export function bestMix(blank: Photo, allOn: Photo): Mix {
  if (blank.channels === 1 || allOn.data.length !== blank.data.length) return EVEN_MIX;
  const factor = Math.ceil(blank.width / MIX_WIDTH);
  const before = shrunk(blank, factor).data;
  const after = shrunk(allOn, factor).data;
  const pixels = upTo(before.length / 4);
  const [red = 0, green = 0, blue = 0] = upTo(3).map((channel) => {
    const level = (data: Photo['data'], pixel: number): number =>
      (data[4 * pixel + channel] ?? 0) + 1;
    const exposure = median(pixels.map((it) => level(before, it) / level(after, it)));
    const changes = pixels.map((it) => Math.abs(level(before, it) - exposure * level(after, it)));
    const least = quantile(changes, 1 - ELEMENT_SHARE);
    return mean(changes.filter((it) => it >= least)) ** 2;
  });
  const sum = red + green + blue;
  return sum > 0 ? [red / sum, green / sum, blue / sum] : EVEN_MIX;
}
