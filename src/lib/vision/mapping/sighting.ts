/** From a run to the shape and place of each cell. */
import type { Cell, Frame } from '../../glass/picture.ts';
import { changesIn, type Changes } from '../image/changes.ts';
import { doubtsAbout, type Doubts } from './doubts.ts';
import { meanOver, patchesIn, type Patch } from './patches.ts';
import { cellAt, wordsIn } from './patterns.ts';
import type { Size } from '../image/photo.ts';
import { pixelCells, type PixelCells } from './pixel-words.ts';
import { PoorRun, type CameraRun } from './run.ts';
import { spotOf, type Spot } from './spot.ts';
import { mean } from '../image/statistics.ts';

/** All that a run shows of a glass, in the pixels of its blank photograph. */
export interface Sighting extends Size, Doubts {
  readonly frame: Frame;
  readonly spots: readonly Spot[];
  readonly isNegative: boolean;
  /** Whether fresh patterns have confirmed it. */
  readonly isVerified: boolean;
}

/** The steps' results, which inspection works on too. `changes.others` are the coded pictures. */
export interface DecodedRun {
  readonly changes: Changes;
  readonly words: readonly number[];
  readonly read: PixelCells;
  readonly patches: readonly Patch[];
  /** Cells that the check pictures contradict. They are not among the patches. */
  readonly contradicted: readonly Cell[];
}

/** If the check pictures contradict more than this share of the cells, the whole map is in doubt. */
const MOST_CONTRADICTED = 0.03;
/** A check picture has to be on the wrong side of the middle by this share of the amplitude. */
const CONTRADICTING_SHARE = 0.1;

export function decode({ frame, blank, allOn, coded, checks }: CameraRun): DecodedRun {
  const all = changesIn(
    blank,
    allOn,
    [...coded, ...checks].map(({ photo }) => photo),
  );
  const changes = { ...all, others: all.others.slice(0, coded.length) };
  const words = wordsIn(coded.map(({ pattern }) => pattern));
  const read = pixelCells(changes, words);
  const found = patchesIn(changes, read, words);

  const isContradicted = ({ cell, pixels, amplitude }: Patch): boolean => {
    const series = all.others.map((plane) => meanOver(pixels, plane));
    const middle = mean(series.slice(0, coded.length));
    return checks.some(({ pattern }, index) => {
      const litness = ((series[coded.length + index] ?? 0) - middle) / amplitude;
      return pattern[cell] ? litness < -CONTRADICTING_SHARE : litness > CONTRADICTING_SHARE;
    });
  };
  const wrong = new Set(found.filter(isContradicted));
  const patches = found.filter((it) => !wrong.has(it));
  const kept = new Set(patches.map(({ cell }) => cell));
  const lost = new Set([...wrong].map(({ cell }) => cell).filter((cell) => !kept.has(cell)));
  return { changes, words, read, patches, contradicted: [...lost].map((it) => cellAt(frame, it)) };
}

/** Throws a `PoorRun` instead of giving a map that may be wrong. */
export function sightingOf(run: CameraRun, decoded = decode(run)): Sighting {
  const { frame, blank } = run;
  const { changes, read, patches, contradicted } = decoded;
  if (contradicted.length > 1 + MOST_CONTRADICTED * patches.length) {
    throw new PoorRun(
      `In the check with new test patterns, ${contradicted.length} elements did not light as predicted. Keep the camera, the glass and the light still, and try again.`,
    );
  }
  return {
    ...doubtsAbout(run, decoded),
    frame,
    width: blank.width,
    height: blank.height,
    spots: patches.map((it) => spotOf(it, cellAt(frame, it.cell), read, blank.width)),
    isNegative: changes.polarity < 0,
    isVerified: run.checks.length > 0,
  };
}
