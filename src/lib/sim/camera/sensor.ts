/** From light to grey levels: shake, blur, auto exposure, the tone curve and noise. */
import { upTo } from '../../glass/picture.ts';
import type { Scene } from './scene.ts';

/** Auto exposure brings the picture's mean light to this, with this time constant. */
const EXPOSURE = { meanLight: 0.2, followMs: 300 };
const TONE_STEPS = 4096;
const NOISE_VALUES = 100_003;

const srgb = (light: number): number =>
  light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;

const TONE_CURVES: Record<Scene['toneCurve'], (light: number) => number> = {
  srgb,
  's-shaped': (light) => {
    const level = srgb(light);
    return (level + level * level * (3 - 2 * level)) / 2;
  },
};

export class ImageSensor {
  private readonly levels: Float32Array;
  private readonly noise: Float32Array;
  private exposure: { gain: number; atMs: number } | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly random: () => number,
  ) {
    const curve = TONE_CURVES[scene.toneCurve];
    this.levels = Float32Array.from(
      { length: TONE_STEPS + 1 },
      (_, step) => 255 * curve(step / TONE_STEPS),
    );
    this.noise = Float32Array.from(
      { length: NOISE_VALUES },
      () => scene.noiseLevels * this.gaussian(),
    );
  }

  expose(light: Float32Array, atMs: number): Uint8Array {
    const { width, height, jitterPixels, creepPixels } = this.scene;
    const creep = creepPixels * Math.sin(atMs / 10_000);
    const turned = this.blurredAndTurned(
      light,
      width,
      height,
      jitterPixels * this.gaussian() + creep,
    );
    const image = this.blurredAndTurned(
      turned,
      height,
      width,
      jitterPixels * this.gaussian() - creep / 2,
    );
    const gain = TONE_STEPS * this.gainFor(image, atMs);
    const data = new Uint8ClampedArray(image.length);
    for (let y = 0, at = 0; y < height; y++) {
      let next = Math.floor(this.random() * (NOISE_VALUES - width));
      for (let x = 0; x < width; x++, at++) {
        const step = Math.min(TONE_STEPS, Math.round(gain * (image[at] ?? 0)));
        data[at] = (this.levels[step] ?? 0) + (this.noise[next++] ?? 0);
      }
    }
    return new Uint8Array(data.buffer);
  }

  private gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.random())) * Math.cos(2 * Math.PI * this.random());
  }

  private gainFor(image: Float32Array, atMs: number): number {
    let sum = 0;
    let count = 0;
    for (let at = 0; at < image.length; at += 37, count++) sum += image[at] ?? 0;
    const wanted = (EXPOSURE.meanLight * count) / sum;
    const last = this.exposure ?? { gain: wanted, atMs };
    const gain = wanted + (last.gain - wanted) * Math.exp((last.atMs - atMs) / EXPOSURE.followMs);
    this.exposure = { gain, atMs };
    return gain;
  }

  /** Blurs and shifts each row, and writes it as a column. Done twice, that treats both directions. */
  private blurredAndTurned(
    image: Float32Array,
    width: number,
    height: number,
    shift: number,
  ): Float32Array {
    const sigma = this.scene.blurPixels;
    const radius = Math.ceil(2.5 * sigma);
    const first = Math.round(shift) - radius;
    const bell = upTo(2 * radius + 1).map((it) =>
      Math.exp(-(((first + it - shift) / sigma) ** 2) / 2),
    );
    const total = bell.reduce((sum, it) => sum + it);
    const weights = Float32Array.from(bell, (it) => it / total);

    const result = new Float32Array(image.length);
    const row = new Float32Array(width + weights.length);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < row.length; x++)
        row[x] = image[y * width + Math.min(width - 1, Math.max(0, x + first))] ?? 0;
      for (let x = 0; x < width; x++) {
        let sum = 0;
        for (let tap = 0; tap < weights.length; tap++)
          sum += (weights[tap] ?? 0) * (row[x + tap] ?? 0);
        result[x * height + y] = sum;
      }
    }
    return result;
  }
}
