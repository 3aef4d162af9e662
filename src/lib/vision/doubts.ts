/** Whether a run is good enough for a map, and the likely cause if it is not. */
import { cellName, upTo, type Frame } from '../glass/picture.ts';
import { leastChange } from './changes.ts';
import { lineName, linesOf, listed } from './lines.ts';
import { cellAt } from './patterns.ts';
import { blurred, emptyPlane, somePixels } from './plane.ts';
import { FIRST_CODED, pictureName, PoorRun, type CameraRun } from './run.ts';
import type { Decoded } from './sighting.ts';
import { median } from './statistics.ts';
import { darkerOf, glareIn, NOTHING_CHANGES, viewOf, viewProblems } from './view.ts';

/** Shares of the changing area that belong to no cell. */
const UNEXPLAINED = { worthAWarning: 0.01, tooMuchIfBlurred: 0.06, tooMuch: 0.3 };
/** If the usual patch strays more than this from its word, it is losing against its neighbours. */
const BLURRED_STRAY = 0.14;
const FEWEST_CELLS = 3;

/** Warnings about a run. Throws a `PoorRun` if it is too poor to use. */
export function doubtsAbout(run: CameraRun, decoded: Decoded): string[] {
  const { changes, patches, contradicted } = decoded;
  const view = viewOf(changes, run.frame);
  if (!view) throw new PoorRun(NOTHING_CHANGES);
  const cells = [...new Set(patches.map(({ cell }) => cell))];
  const problems = viewProblems(view, glareIn(view, darkerOf(run.blank, run.allOn)).isHarmful);
  const isBlurred = median(patches.map(({ stray }) => stray)) > BLURRED_STRAY;
  const unexplained = unexplainedShare(decoded);
  const silent = silentLines(run.frame, cells);
  const shorts =
    silent.length > 1
      ? `No element was found on ${listed(silent)}: some of these pins may be shorted together.`
      : undefined;

  const badPictures = unexplained > UNEXPLAINED.worthAWarning && confusedPictures(decoded, cells);
  if (
    badPictures ||
    cells.length < FEWEST_CELLS ||
    unexplained > UNEXPLAINED[isBlurred ? 'tooMuchIfBlurred' : 'tooMuch']
  ) {
    const isByLine = cells.length >= 2 * silent.length && silent.some((it) => it.startsWith('BP'));
    const cause =
      badPictures ||
      problems[0] ||
      (isByLine && shorts) ||
      (isBlurred &&
        'Neighbouring elements blur into each other: move the camera closer, and check its focus. Or the liquid had not settled.') ||
      'The pictures may have been taken before the liquid had settled, or in another order, or something moved. Blinking has to be off.';
    throw new PoorRun(
      `${percent(Math.max(unexplained, Number(cells.length < FEWEST_CELLS)))} of what changes on the glass belongs to no cell. ${cause}`,
    );
  }
  return [
    unexplained > UNEXPLAINED.worthAWarning &&
      `${percent(unexplained)} of what changes on the glass belongs to no cell, and is left out. ${shorts ?? 'Lines may be shorted, or something was in the way.'}`,
    contradicted.length > 0 &&
      `Left out, because the check with fresh patterns failed: ${listed(contradicted.map(cellName))}.`,
    ...problems,
  ].filter((it) => it !== false);
}

const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** The share of the clearly changing pixels that are not on or beside a cell that was found. */
function unexplainedShare({ changes, read, patches }: Decoded): number {
  const { allOn } = changes;
  const found = new Set(patches.map(({ cell }) => cell));
  const owned = emptyPlane(allOn);
  read.cells.forEach((cell, pixel) => cell >= 0 && found.has(cell) && (owned.values[pixel] = 1));
  const near = blurred(owned, Math.max(2, Math.round(allOn.width / 400))).values;
  const leastSwing = median(patches.map(({ swing }) => swing)) / 2;
  const changing = somePixels(allOn, (pixel) => {
    const least = Math.max(leastSwing, 2 * leastChange(changes, pixel));
    return (allOn.values[pixel] ?? 0) > least && (read.swings[pixel] ?? 0) > least / 2;
  });
  return changing.filter((pixel) => (near[pixel] ?? 0) < 0.05).length / (changing.length || 1);
}

/** The pins without an element, leaving out the segments before and after those in use. */
function silentLines(frame: Frame, cells: readonly number[]): string[] {
  const used = cells.map((it) => cellAt(frame, it));
  const names = new Set(used.flatMap(linesOf).map(lineName));
  const segments = used.map(([, segment]) => segment);
  const first = Math.min(...segments);
  const last = Math.max(...segments);
  return [
    ...upTo(frame.backplanes).map((number) => lineName({ kind: 'backplane', number })),
    ...upTo(frame.segments)
      .filter((it) => it > first && it < last)
      .map((number) => lineName({ kind: 'segment', number })),
  ].filter((name) => !names.has(name));
}

/** By chance, half of the cells have the same bit in two pictures. With fewer cells, all might. */
const CELLS_TO_BLAME_PICTURES = 20;

/**
 * If one picture repeats another, or two are swapped, only cells that have the same bit in both
 * are found.
 */
function confusedPictures(
  { changes, words }: Decoded,
  cells: readonly number[],
): string | undefined {
  if (cells.length < CELLS_TO_BLAME_PICTURES) return undefined;
  const bits = upTo(changes.others.length);
  const differing = (a: number, b: number): number =>
    cells.filter((cell) => (((words[cell] ?? 0) >> a) ^ ((words[cell] ?? 0) >> b)) & 1).length;
  for (const b of bits) {
    const a = bits.find((it) => it < b && differing(it, b) <= 0.02 * cells.length);
    if (a === undefined) continue;
    const [first, second] = [a, b].map((it) => pictureName(FIRST_CODED + it));
    return `Pictures ${first} and ${second} seem to show the same pattern, or are swapped.`;
  }
  return undefined;
}
