/** Whether a run is good enough for a map, and the likely cause if it is not. */
import { cellName, upTo, type Frame } from '../../glass/picture.ts';
import { confusedPictures, obstructedPicture } from './bad-pictures.ts';
import { leastChange } from '../image/changes.ts';
import { lineName, linesOf, listed } from './lines.ts';
import { cellAt } from './patterns.ts';
import { blurred, emptyPlane, somePixels } from '../image/plane.ts';
import { PoorRun, type CameraRun } from './run.ts';
import type { DecodedRun } from './sighting.ts';
import { grouped, median } from '../image/statistics.ts';
import { AIM_ADVICE, darkerOf, glareIn, viewOf, viewProblems } from './view.ts';

/** Shares of the changing area that belong to no cell. */
const UNEXPLAINED = {
  worthAWarning: 0.002,
  byABadPicture: 0.01,
  tooMuchIfBlurred: 0.06,
  tooMuch: 0.3,
};
/** If the usual patch strays more than this from its word, it is losing against its neighbours. */
const BLURRED_STRAY = 0.14;
const FEWEST_CELLS = 3;

export interface Doubts {
  readonly warnings: readonly string[];
  /** Those of the warnings that mean that elements are missing. */
  readonly gaps: readonly string[];
}

/** With fewer cells for each silent pin, the whole run has failed, and no pin is blamed. */
const CELLS_PER_SILENT_LINE = 2;
/** An element's blurred edge reaches this part of the picture's width beyond it. */
const EDGES_PER_WIDTH = 400;
/** A pixel clearly changes at this many times the least change that is not noise. */
const CLEAR_TIMES_NOISE = 2;
/** A pixel is beside a cell if this share of its surroundings belongs to one. */
const BESIDE_SHARE = 0.05;
/** A backplane with this part of the usual number of elements has only misread ones. */
const SILENT_DIVISOR = 50;

/** Warnings about a run. Throws a `PoorRun` if it is too poor to use. */
export function doubtsAbout(run: CameraRun, decoded: DecodedRun): Doubts {
  const { changes, patches, contradicted } = decoded;
  const view = viewOf(changes, run.frame);
  if (!view) throw new PoorRun(`The blank and the all-on picture look the same. ${AIM_ADVICE}`);
  const cells = [...new Set(patches.map(({ cell }) => cell))];
  const problems = viewProblems(view, glareIn(view, darkerOf(run.blank, run.allOn)).isHarmful);
  const isBlurred = median(patches.map(({ stray }) => stray)) > BLURRED_STRAY;
  const { share: unexplained, pixels } = unexplainedIn(decoded);
  const silent = silentLines(run.frame, cells);
  const shorts =
    silent.length > 1
      ? `No element was found on ${listed(silent)}: some of these pins may be shorted together.`
      : undefined;

  const badPictures =
    unexplained > UNEXPLAINED.byABadPicture &&
    (confusedPictures(decoded, cells) ?? obstructedPicture(decoded, pixels));
  if (
    badPictures ||
    cells.length < FEWEST_CELLS ||
    unexplained > UNEXPLAINED[isBlurred ? 'tooMuchIfBlurred' : 'tooMuch']
  ) {
    const isByLine =
      cells.length >= CELLS_PER_SILENT_LINE * silent.length &&
      silent.some((it) => it.startsWith('BP'));
    const cause =
      badPictures ||
      problems[0] ||
      (isByLine && shorts) ||
      (isBlurred &&
        'Neighbouring elements blur into each other: move the camera closer, and check its focus. Or the glass had not finished switching.') ||
      'Likely causes: the camera or the glass moved, the glass had not finished switching, the pictures are in another order, or the glass is blinking.';
    throw new PoorRun(
      `${percent(Math.max(unexplained, Number(cells.length < FEWEST_CELLS)))} of the changing area matches no segment and backplane. ${cause}`,
    );
  }
  const gaps = [
    unexplained > UNEXPLAINED.worthAWarning &&
      `${percent(unexplained)} of the changing area matches no segment and backplane, and is left out. ${shorts ?? 'Lines may be shorted, or something covered the glass.'}`,
    contradicted.length > 0 &&
      `Left out, because the check with new test patterns failed: ${listed(contradicted.map(cellName))}.`,
  ].filter((it) => it !== false);
  return { gaps, warnings: [...gaps, ...problems] };
}

const percent = (share: number): string => `${(100 * share).toFixed(share < 0.01 ? 1 : 0)} %`;

/** The clearly changing pixels that are not on or beside a cell that was found, and their share. */
function unexplainedIn({ changes, read, patches }: DecodedRun): {
  pixels: number[];
  share: number;
} {
  const { allOn } = changes;
  const found = new Set(patches.map(({ cell }) => cell));
  const owned = emptyPlane(allOn);
  read.cells.forEach((cell, pixel) => cell >= 0 && found.has(cell) && (owned.values[pixel] = 1));
  const near = blurred(owned, Math.max(2, Math.round(allOn.width / EDGES_PER_WIDTH))).values;
  const leastAmplitude = median(patches.map(({ amplitude }) => amplitude)) / 2;
  const changing = somePixels(allOn, (pixel) => {
    const least = Math.max(leastAmplitude, CLEAR_TIMES_NOISE * leastChange(changes, pixel));
    return (allOn.values[pixel] ?? 0) > least && (read.amplitudes[pixel] ?? 0) > least / 2;
  });
  const pixels = changing.filter((pixel) => (near[pixel] ?? 0) < BESIDE_SHARE);
  return { pixels, share: pixels.length / (changing.length || 1) };
}

/** The pins with next to no element, leaving out the segments before and after those in use. */
function silentLines(frame: Frame, cells: readonly number[]): string[] {
  const used = cells.map((it) => cellAt(frame, it));
  const counts = grouped(used.flatMap(linesOf), lineName);
  const segments = used.map(([, segment]) => segment);
  const first = Math.min(...segments);
  const last = Math.max(...segments);
  return [
    ...upTo(frame.backplanes).map((number) => lineName({ kind: 'backplane', number })),
    ...upTo(frame.segments)
      .filter((it) => it > first && it < last)
      .map((number) => lineName({ kind: 'segment', number })),
  ].filter(
    (name) =>
      (counts.get(name)?.length ?? 0) <=
      (name.startsWith('BP') ? cells.length / frame.backplanes / SILENT_DIVISOR : 0),
  );
}
