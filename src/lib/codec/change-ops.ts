/** The fewest bus bytes that take the input bank from what it is known to hold to a picture. */
import type { BusOp } from '../bus/ops.ts';
import type { Chip } from '../model/chip.ts';
import type { Payload } from '../model/framing.ts';
import { NOWHERE } from '../model/ram-map.ts';
import type { Picture } from '../glass/picture.ts';
import type { Setup } from '../model/setup.ts';
import { chipsOf, type ChipState } from '../model/state.ts';
import { writeOp } from './encode.ts';
import { opOf, payloadsOf, runsOf, type ChipBurst } from './picture-ops.ts';

/** The words of a run from index `from` up to, but not including, `to`. */
interface Span {
  readonly from: number;
  readonly to: number;
}

export function changeOps(chip: Chip, setup: Setup, state: ChipState, picture: Picture): BusOp[] {
  const { registers } = state;
  const { page } = chip.ram;
  const runs = runsOf(chip, setup, registers, picture);
  const rams = chipsOf(state).map(({ ram }) => ram.slice());

  function staleStretches(run: ChipBurst): ChipBurst[] {
    const oneWord = payloadsOf(chip, registers, { ...run, words: run.words.slice(0, 1) }, page);
    // What a burst costs beside its words. The one word in this frame stands in for the address or
    // SPI header.
    const overhead = chip.framing.frame(oneWord).length;
    // On a paged RAM a single word can share a transfer with the next burst, and so needs no
    // address byte.
    const costOf = (words: number): number => (page && words === 1 ? overhead : overhead + words);
    return cheapestCover(takeStale(run, rams[run.chipIndex]), costOf).map(({ from, to }) => ({
      ...run,
      words: run.words.slice(from, to),
    }));
  }

  if (page) {
    const openPage = state.overrun ? undefined : registers.known(page);
    const stretches = inCheapestOrder(runs.map(staleStretches), page, openPage);
    return chained(chip, state, stretches, page, openPage).map((it) => writeOp(chip, setup, it));
  }
  // A byte that spills is a last resort, because it spoils the start of the next chip's RAM.
  const plain = runs.filter(({ spills }) => !spills).flatMap(staleStretches);
  const spilling = runs.filter(({ spills }) => spills).flatMap(staleStretches);
  const needed = spilling.length > 0 && setup.cascade > 1 ? runs : [...spilling, ...plain];
  return needed.map((run) => opOf(chip, setup, registers, run));
}

/**
 * For each word that differs from `ram`, the shortest span that writes it. `ram` is updated to the
 * new picture.
 */
function takeStale(run: ChipBurst, ram: Uint8Array = new Uint8Array()): Span[] {
  let from = 0;
  return run.words.flatMap(({ cells, start }, index) => {
    if (start) from = index;
    const stale = cells.filter((cell) => cell !== NOWHERE && ram[cell] !== Number(run.isOn(cell)));
    for (const cell of stale) ram[cell] = Number(run.isOn(cell));
    return stale.length > 0 ? { from, to: index + 1 } : [];
  });
}

/** Merges spans where rewriting the words between them costs no more than a new burst. */
function cheapestCover(spans: readonly Span[], costOf: (words: number) => number): Span[] {
  // The cheapest covers of no span, of the first, of the first two, and so on.
  const covers = [{ cost: 0, spans: [] as Span[] }];
  for (const { to } of spans) {
    const choices = covers.map((before, index) => {
      const from = spans[index]?.from ?? 0;
      return { before, from, cost: before.cost + costOf(to - from) };
    });
    const { before, from, cost } = choices.reduce((best, it) => (it.cost < best.cost ? it : best));
    covers.push({ cost, spans: [...before.spans, { from, to }] });
  }
  return covers.at(-1)?.spans ?? [];
}

const isBurst = (stretch: ChipBurst | undefined): boolean => (stretch?.words.length ?? 0) > 1;
const endsPage = ({ words }: ChipBurst): boolean => words.at(-1)?.isLast === true;
const pageOf = (stretch: ChipBurst | undefined, page: string): number | undefined =>
  stretch?.words[0]?.start?.[page];

const movedToEnd = <T>(items: readonly T[], test: (item: T) => boolean): T[] =>
  items.toSorted((a, b) => Number(test(a)) - Number(test(b)));

/**
 * Each page is selected once at most: the open one comes first, and a page's end last within it.
 * As far as that allows, single words come before a burst, whose transfer they can share.
 */
function inCheapestOrder(
  pages: ChipBurst[][],
  page: string,
  openPage: number | undefined,
): ChipBurst[] {
  const ordered = pages.map((stretches) => movedToEnd(movedToEnd(stretches, isBurst), endsPage));
  const burstsLast = movedToEnd(ordered, (stretches) => isBurst(stretches.at(-1)));
  return movedToEnd(burstsLast, ([first]) => pageOf(first, page) !== openPage).flat();
}

/**
 * Groups the stretches into transfers. A burst of several words runs up to the STOP, so it ends its
 * transfer.
 */
function chained(
  chip: Chip,
  { registers }: ChipState,
  stretches: readonly ChipBurst[],
  page: string,
  openPage: number | undefined,
): Payload[][] {
  const transfers: Payload[][] = [];
  stretches.forEach((stretch, index) => {
    const previous = stretches[index - 1];
    const isOpen = pageOf(stretch, page) === (previous ? pageOf(previous, page) : openPage);
    if (!previous || isBurst(previous)) transfers.push([]);
    transfers.at(-1)?.push(...payloadsOf(chip, registers, stretch, isOpen ? page : undefined));
  });
  return transfers;
}
