/** All that stays the same from frame to frame: where each electrode is, the desk, and the lamp. */
import type { Drawing } from '../../glass/drawing.ts';
import { boxAround, boxRing, pointsOf, type Point, type Ring } from '../../glass/outlines.ts';
import { upTo, type Cell } from '../../glass/picture.ts';
import type { Scene } from './scene.ts';

/** The share of each pixel that a shape covers, by the pixel's index. */
export type Coverage = ReadonlyMap<number, number>;

export interface StillLife {
  readonly electrodes: readonly { readonly cell: Cell; readonly coverage: Coverage }[];
  /** The light from each pixel while no element takes any away, and the reflection on top of it. */
  readonly light: Float32Array;
  readonly glare: Float32Array;
  readonly window: Coverage;
}

/** Each row of pixels is sampled along this many lines. */
const SAMPLES = 3;
const BARREL_DISTORTION = 0.04;
const REFLECTANCE = { desk: 0.16, board: 0.09, pin: 0.6, bezel: 0.03, glass: 0.42 };

export function stillLifeOf(artwork: Drawing, scene: Scene): StillLife {
  const { width, height } = scene;
  const project = projection(artwork, scene);
  const cover = (rings: readonly Ring[]): Coverage =>
    coverageOf(
      rings.map((it) => pointsOf(it).map(project)),
      scene,
    );
  const unit = Math.max(artwork.width, artwork.height) / 100;
  const around = (margin: number): Ring =>
    subdivided(
      boxRing([
        -margin * unit,
        -margin * unit,
        artwork.width + 2 * margin * unit,
        artwork.height + 2 * margin * unit,
      ]),
    );

  const light = Float32Array.from({ length: width * height }, (_, at) => {
    const grain = Math.sin(Math.floor(at / width) / 9 + 2 * Math.sin((at % width) / 130));
    return REFLECTANCE.desk * (1 + 0.08 * grain);
  });
  const paint = (coverage: Coverage, reflectance: number): void => {
    for (const [at, share] of coverage)
      light[at] = (light[at] ?? 0) * (1 - share) + reflectance * share;
  };
  const window = cover([around(3)]);
  const pins = upTo(24).map((it) =>
    boxRing([
      (artwork.width * (it + 0.3)) / 24,
      artwork.height + 4.4 * unit,
      artwork.width / 60,
      2 * unit,
    ]),
  );
  paint(cover([around(7)]), REFLECTANCE.board);
  paint(cover(pins), REFLECTANCE.pin);
  paint(cover([around(4)]), REFLECTANCE.bezel);
  paint(window, REFLECTANCE.glass);
  for (let at = 0; at < light.length; at++)
    light[at] = (light[at] ?? 0) * (1 + scene.slope * ((at % width) / width - 0.5));

  const glare = new Float32Array(light.length);
  const [glareX, glareY] = project([0.68 * artwork.width, 0.3 * artwork.height]);
  for (const [at, share] of window) {
    const distance =
      Math.hypot((at % width) - glareX, Math.floor(at / width) - glareY) /
      (0.14 * scene.share * width);
    glare[at] = share * scene.glare * REFLECTANCE.glass * Math.exp(-(distance ** 2));
  }
  const electrodes = artwork.shapes.flatMap(({ cell, rings }) =>
    cell ? { cell, coverage: cover(rings) } : [],
  );
  return { electrodes, light, glare, window };
}

/** From the glass to the sensor: perspective, the turn, and the lens's distortion. */
function projection(artwork: Drawing, scene: Scene): (point: Point) => Point {
  const { width, height, keystone, shift } = scene;
  const scale = scene.share * Math.min(width / artwork.width, (0.8 * height) / artwork.height);
  const turn = (scene.turnDegrees * Math.PI) / 180;
  return ([column, row]) => {
    const across = column - artwork.width / 2;
    const down = row - artwork.height / 2;
    const depth = 1 + (keystone * (across - down)) / artwork.width;
    const x = (scale * (across * Math.cos(turn) - down * Math.sin(turn))) / depth + shift[0];
    const y = (scale * (across * Math.sin(turn) + down * Math.cos(turn))) / depth + shift[1];
    const lens = 1 - (BARREL_DISTORTION * (x * x + y * y)) / (width / 2) ** 2;
    return [width / 2 + x * lens, height / 2 + y * lens];
  };
}

/** Adds points along each side, so that the lens can bend it. */
function subdivided(ring: Ring): Ring {
  const points = pointsOf(ring);
  return points.flatMap(([x, y], index) => {
    const [nextX, nextY] = points[(index + 1) % points.length] ?? [x, y];
    return upTo(12).flatMap((it) => [x + ((nextX - x) * it) / 12, y + ((nextY - y) * it) / 12]);
  });
}

/** Fills polygons by the even-odd rule. */
function coverageOf(polygons: readonly (readonly Point[])[], { width, height }: Scene): Coverage {
  const sides = polygons.flatMap((points) =>
    points.map((it, index) => [points.at(index - 1) ?? it, it] as const),
  );
  const [, top, , tall] = boxAround(polygons.flat());
  const coverage = new Map<number, number>();
  for (
    let line = Math.max(0, Math.floor(top * SAMPLES));
    line < Math.min(height, top + tall) * SAMPLES;
    line++
  ) {
    const y = (line + 0.5) / SAMPLES;
    const crossings = sides
      .filter(([[, y1], [, y2]]) => y1 <= y !== y2 <= y)
      .map(([[x1, y1], [x2, y2]]) => x1 + ((x2 - x1) * (y - y1)) / (y2 - y1))
      .sort((a, b) => a - b);
    for (let pair = 0; pair < crossings.length; pair += 2) {
      const from = Math.max(0, crossings[pair] ?? 0);
      const to = Math.min(width, crossings[pair + 1] ?? 0);
      for (let x = Math.floor(from); x < to; x++) {
        const at = Math.floor(y) * width + x;
        coverage.set(
          at,
          (coverage.get(at) ?? 0) + (Math.min(to, x + 1) - Math.max(from, x)) / SAMPLES,
        );
      }
    }
  }
  return coverage;
}
