/** Finds the cell that an element is shorted to. It shares the element's backplane or its segment. */
import type { Cell, Frame } from '../../glass/picture.ts';
import { cellAt, indexOf } from '../mapping/patterns.ts';
import { centred, compared, seriesOf, type Series } from '../mapping/series.ts';
import { bestOf, dot } from '../image/statistics.ts';

export interface Code {
  readonly frame: Frame;
  readonly words: readonly number[];
  readonly bits: number;
}

const LEAST_LIKENESS = { twin: 0.85, word: 0.55 };

export const wordOf = ({ frame, words, bits }: Code, cell: Cell): Series =>
  seriesOf(words[indexOf(frame, cell)] ?? 0, bits);

const shareOneLine = (a: Cell, b: Cell): boolean => (a[0] === b[0]) !== (a[1] === b[1]);

const likeness = (a: Series, b: Series): number => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));

function likeliest(
  candidates: readonly { cell: Cell; likeness: number }[],
  least: number,
): Cell | undefined {
  return bestOf(
    candidates.filter((it) => it.likeness > least),
    (it) => it.likeness,
  )?.cell;
}

/** Two elements on shorted pins get the same voltage, so they do the same in every picture. */
export const twinAmong = (
  others: readonly { cell: Cell; series: Series }[],
  cell: Cell,
  series: Series,
): Cell | undefined =>
  likeliest(
    others
      .filter((it) => shareOneLine(it.cell, cell))
      .map((it) => ({ cell: it.cell, likeness: likeness(centred(it.series), centred(series)) })),
    LEAST_LIKENESS.twin,
  );

/** The cell whose word explains what an element's own does not. It need not be on the glass. */
export const partnerByWord = (code: Code, cell: Cell, rest: Series): Cell | undefined =>
  likeliest(
    code.words
      .map((_, index) => cellAt(code.frame, index))
      .filter((it) => shareOneLine(it, cell))
      .map((it) => ({
        cell: it,
        likeness: likeness(rest, compared(wordOf(code, it), wordOf(code, cell)).rest),
      })),
    LEAST_LIKENESS.word,
  );
