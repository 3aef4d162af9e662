/** Takes the camera's perspective out, by making level what is level on any glass. */
import { boxAround, centreOf, type Point } from '../../glass/outlines.ts';
import { upTo } from '../../glass/picture.ts';
import { leastSquares } from '../image/statistics.ts';
import { lengthOf, minus } from './vectors.ts';

export type Edge = readonly [from: Point, to: Point];

export interface Guides {
  /** From left to right. */
  readonly level: readonly Edge[];
  /** From the top down: the columns of matrices, and the sides of characters, which all lean alike. */
  readonly plumb: readonly Edge[];
  readonly leaning: readonly Edge[];
}

export interface FrontView {
  project(point: Point): Point;
  /** How far the characters' tops lean to the right, in radians. */
  readonly lean: number;
}

/** The turn, the keystone across and down, the shear, and the characters' lean. */
type Pose = readonly number[];

/** How many pixels of misfit it is worth to keep each part of the pose 1 nearer to 0. */
const RELUCTANCE = [0.01, 6, 12, 6, 0.01];
const ROUNDS = 6;
const NUDGE = 1e-4;
/** Keeps a wild keystone from putting a point behind the camera. */
const LEAST_DEPTH = 0.2;

export function frontView(points: readonly Point[], { level, plumb, leaning }: Guides): FrontView {
  const box = boxAround(points);
  const middle = centreOf(box);
  const radius = Math.max(box[2], box[3], 1) / 2;

  const projection =
    ([turn = 0, keyX = 0, keyY = 0, shear = 0]: Pose) =>
    (point: Point): Point => {
      const [x, y] = minus(point, middle);
      const depth = Math.max(LEAST_DEPTH, 1 + (keyX * x + keyY * y) / radius);
      const down = (y * Math.cos(turn) - x * Math.sin(turn)) / depth;
      return [(x * Math.cos(turn) + y * Math.sin(turn)) / depth + shear * down, down];
    };

  const misfits = (pose: Pose): number[] => {
    const project = projection(pose);
    const misfit = ([from, to]: Edge, wanted: number): number => {
      const [x, y] = minus(project(to), project(from));
      return (Math.atan2(y, x) - wanted) * lengthOf(minus(to, from));
    };
    return [
      ...level.map((it) => misfit(it, 0)),
      ...plumb.map((it) => misfit(it, Math.PI / 2)),
      ...leaning.map((it) => misfit(it, Math.PI / 2 + (pose[4] ?? 0))),
      ...pose.map((it, index) => it * (RELUCTANCE[index] ?? 0)),
    ];
  };

  let pose: Pose = RELUCTANCE.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    const now = misfits(pose);
    const nudged = pose.map((it, index) => misfits(pose.with(index, it + NUDGE)));
    const steps = leastSquares(
      pose.length,
      upTo(now.length).map((row) => {
        const misfit = now[row] ?? 0;
        return { terms: nudged.map((it) => ((it[row] ?? 0) - misfit) / NUDGE), value: -misfit };
      }),
    );
    pose = pose.map((it, index) => it + (steps[index] ?? 0));
  }
  return { project: projection(pose), lean: pose[4] ?? 0 };
}
