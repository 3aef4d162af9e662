/**
 * A webcam that looks at a virtual glass. It uses no code of the analysis in `vision`, so that
 * a mistake in one cannot hide in the other.
 */
import type { Drawing } from '../../glass/drawing.ts';
import { seededRandom } from '../../glass/random.ts';
import type { Shades } from './faulty-glass.ts';
import type { Scene } from './scene.ts';
import { ImageSensor } from './sensor.ts';
import { stillLifeOf, type StillLife } from './still-life.ts';

export interface CameraFrame {
  readonly width: number;
  readonly height: number;
  readonly channels: 1;
  readonly data: Uint8Array;
}

/** Switching on takes this share of the time that switching off does. */
const ON_TIME_SHARE = 0.7;
/** How far an element's shadow falls from it, as a share of the glass's width. */
const SHADOW_OFFSET = 0.003;

export class VirtualCamera {
  readonly stillLife: StillLife;

  private readonly sensor: ImageSensor;
  private readonly random: () => number;
  /** How far each electrode's liquid has switched at `liquidAtMs`, and where it is heading. */
  private readonly liquid: Float32Array;
  private goals: Float32Array;
  private liquidAtMs = -Infinity;
  /** Changes of drive that no frame has shown yet. */
  private readonly coming: { atMs: number; goals: Float32Array }[] = [];

  constructor(
    artwork: Drawing,
    readonly scene: Scene,
  ) {
    this.stillLife = stillLifeOf(artwork, scene);
    this.random = seededRandom(scene.seed);
    this.sensor = new ImageSensor(scene, this.random);
    this.liquid = new Float32Array(this.stillLife.electrodes.length);
    this.goals = this.liquid.slice();
  }

  /** From this time on, the liquid heads for these shades. */
  drive(atMs: number, shades: Shades): void {
    this.coming.push({
      atMs,
      goals: Float32Array.from(this.stillLife.electrodes, ({ cell }) => shades(cell)),
    });
  }

  /** The frame that arrives at this time. */
  frameAt(atMs: number): CameraFrame {
    const exposedAtMs = atMs - this.scene.latencyMs;
    for (let [next] = this.coming; next && next.atMs <= exposedAtMs; [next] = this.coming) {
      this.letLiquidMove(next.atMs);
      this.goals = next.goals;
      this.coming.shift();
    }
    this.letLiquidMove(exposedAtMs);
    const { width, height } = this.scene;
    return {
      width,
      height,
      channels: 1,
      data: this.sensor.expose(this.lightAt(atMs / 1000), atMs),
    };
  }

  private letLiquidMove(untilMs: number): void {
    const responses = (untilMs - this.liquidAtMs) / this.scene.responseMs;
    if (!(responses > 0)) return;
    this.goals.forEach((goal, index) => {
      const now = this.liquid[index] ?? 0;
      this.liquid[index] =
        goal + (now - goal) * 0.1 ** (goal > now ? responses / ON_TIME_SHARE : responses);
    });
    this.liquidAtMs = untilMs;
  }

  /** What each pixel's part of the glass takes from the light, from 0 to 1. */
  private absorption(): Float32Array {
    const { darkness, isNegative } = this.scene;
    const { electrodes, window, light } = this.stillLife;
    const taken = new Float32Array(light.length);
    if (isNegative) window.forEach((share, at) => (taken[at] = darkness * share));
    electrodes.forEach(({ coverage }, index) => {
      const own = (isNegative ? -darkness : darkness) * (this.liquid[index] ?? 0);
      coverage.forEach((share, at) => (taken[at] = (taken[at] ?? 0) + own * share));
    });
    return taken;
  }

  private lightAt(seconds: number): Float32Array {
    const { width, height, share, shadow, isNegative, drift, shade, bands, seed } = this.scene;
    const { light, glare } = this.stillLife;
    const taken = this.absorption();
    const shadowPixels = Math.max(1, Math.round(SHADOW_OFFSET * share * width));
    const shadowFrom = shadowPixels * (width + 1);
    // A negative glass is lit from behind, and has no reflector for a shadow to fall on.
    const shadowShare = isNegative ? 0 : shadow;

    const wave = (turns: number): number => Math.sin(2 * Math.PI * turns + seed);
    const columns = Float32Array.from(
      { length: width },
      (_, x) => 1 + shade * wave(x / (0.7 * width) + seconds / 2.3),
    );
    const bandPhase = this.random();
    const result = new Float32Array(light.length);
    for (let y = 0, at = 0; y < height; y++) {
      const lamp =
        (1 + drift * wave(seconds / 7)) * (1 + bands * wave((5.5 * y) / height + bandPhase));
      const row = lamp * (1 + (shade / 2) * wave(y / height - seconds / 3.1));
      for (let x = 0; x < width; x++, at++) {
        const shaded = at >= shadowFrom ? 1 - shadowShare * (taken[at - shadowFrom] ?? 0) : 1;
        result[at] =
          row *
          (columns[x] ?? 0) *
          ((light[at] ?? 0) * (1 - (taken[at] ?? 0)) * shaded + (glare[at] ?? 0));
      }
    }
    return result;
  }
}
