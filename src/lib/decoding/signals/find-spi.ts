/** Finds SPI in steps: a clock and a chip enable that frame whole bytes, then the data lines. */
import type { Chip } from '../../model/chip.ts';
import { spiDirection } from '../../model/spi-header.ts';
import { FileError } from '../../files/text/text.ts';
import type { Overrules } from '../guesses.ts';
import { best, type WiringFit } from './fit.ts';
import { Meter } from './meter.ts';
import { bitOf } from './signals.ts';
import { SpiDecoder, type DataTiming } from './spi.ts';
import type { SurveyedChannel, Survey } from './survey.ts';
import { isNamed, type Candidates, type SpiWiring } from './wiring.ts';

/** Without chip enable, a transfer ends when a byte comes this many byte times after the last. */
export const SPI_GAP = 3;

interface Trial {
  readonly wiring: SpiWiring;
  readonly meter: Meter;
  readonly timing: DataTiming;
  readonly firstBytes: readonly number[];
  readonly values: ReadonlySet<number>;
}

const fits = ({ meter }: Trial): boolean => meter.whole > meter.broken;
/** Data changes at most once for each bit. What changes more often is some other clock. */
const carriesData = ({ timing, meter, values }: Trial): boolean =>
  (timing.changes > 0 || values.size > 1) && timing.changes <= 8 * (meter.bytes + meter.broken + 1);

export function findSpi(
  survey: Survey,
  chip: Chip,
  candidates: Candidates,
  overrules: Overrules,
): WiringFit<SpiWiring> | undefined {
  const clocks = candidates.for('scl').filter(({ edges }) => edges >= 15);
  const withData = (framings: SpiWiring[]): Trial[] =>
    framings
      .filter((it) => fits(attempt(survey, it)))
      .flatMap((it) =>
        candidates
          .for('mosi', it.scl, it.ce)
          .map((mosi) => onValidEdge(survey, { ...it, mosi }, overrules)),
      );
  const framed = clocks.flatMap((scl) =>
    candidates
      .for('ce', scl)
      .filter(({ edges }) => edges >= 2)
      .flatMap((ce) => (['low', 'high'] as const).map((it) => framedBy(scl, ce, it))),
  );
  let trials = withData(framed);
  if (trials.length === 0) {
    // One in eight bursts of noise has a multiple of eight pulses, so a short one proves little.
    const unframed = clocks.map((scl) => unproven(survey, scl, candidates, overrules));
    trials = withData(unframed).filter((it) => carriesData(it) && it.meter.bytes >= 4);
  }

  const isForChip = ({ firstBytes }: Trial): boolean =>
    chip.maxSpeedHz.spi !== undefined &&
    firstBytes.filter((it) => spiDirection(chip, it)).length > firstBytes.length / 2;
  const found = best(trials, (trial) => {
    const { scl, mosi, ce, ceActive } = trial.wiring;
    return [
      [isNamed(scl, 'scl'), isNamed(mosi, 'mosi'), isNamed(ce, 'ce')].filter(Boolean).length,
      carriesData(trial),
      trial.timing.changes > 0,
      ceActive === 'low',
      isForChip(trial),
      trial.meter.whole - trial.meter.broken,
      // A transfer opens with a command on MOSI, during which MISO is usually idle.
      trial.firstBytes.filter((it) => it !== 0 && it !== 0xff).length,
      !mosi?.isHigh,
    ];
  });
  if (!found) return undefined;
  const { wiring, meter } = found;
  return {
    wiring: {
      ...wiring,
      miso: findMiso(survey, wiring, candidates),
      ceActive: overrules.ceActive ?? wiring.ceActive,
    },
    isFramed: wiring.pauseNs === undefined,
    isForChip: isForChip(found),
    transfers: meter.whole - meter.broken,
  };
}

/** The wiring that the names suggest, for signals in which no transfers were found. */
export function spiByLabels(
  survey: Survey,
  candidates: Candidates,
  overrules: Overrules,
): SpiWiring {
  const busiest = (channels: SurveyedChannel[]): SurveyedChannel | undefined =>
    best(channels, (it) => [it.edges]);
  const [named, ce, miso] = (['mosi', 'ce', 'miso'] as const).map((it) => candidates.labelled(it));
  const scl =
    candidates.labelled('scl', named, ce, miso) ?? busiest(candidates.for('scl', named, ce, miso));
  const mosi = named ?? busiest(candidates.for('mosi', scl, ce, miso));
  if (!scl || !mosi) throw new FileError('SPI needs a channel each for SCL and MOSI.');
  const framing = unproven(survey, scl, candidates, overrules);
  return onValidEdge(survey, { ...framing, mosi, miso }, overrules).wiring;
}

const framedBy = (
  scl: SurveyedChannel,
  ce: SurveyedChannel | undefined,
  ceActive: 'low' | 'high',
): SpiWiring => ({
  bus: 'spi',
  scl,
  ce,
  ceActive,
  spiEdge: 'rising',
});

/** Frames by the channel that is labelled as chip enable if it moves, and otherwise by pauses. */
function unproven(
  survey: Survey,
  scl: SurveyedChannel,
  candidates: Candidates,
  { ceActive = 'low', gap = SPI_GAP }: Overrules,
): SpiWiring {
  const wiring = framedBy(scl, candidates.labelled('ce', scl), ceActive);
  if (wiring.ce && wiring.ce.edges >= 2) return wiring;
  return { ...wiring, pauseNs: gap * byteTimeNs(survey, scl) };
}

/** The lower quartile of the time from one byte to the next, which holds for short transfers too. */
function byteTimeNs(survey: Survey, scl: SurveyedChannel): number {
  const edges: number[] = [];
  survey.play({ watched: bitOf(scl.index), change: (atNs) => edges.push(atNs) });
  const starts = edges.filter((_, index) => index % 16 === 1);
  const times = starts.slice(1).map((atNs, index) => atNs - (starts[index] ?? 0));
  return times.sort((a, b) => a - b)[Math.floor(times.length / 4)] ?? Number.MAX_SAFE_INTEGER;
}

function findMiso(
  survey: Survey,
  wiring: SpiWiring,
  candidates: Candidates,
): SurveyedChannel | undefined {
  const taken = [wiring.scl, wiring.mosi, wiring.ce];
  const others = candidates
    .for('miso', ...taken)
    .map((channel) => attempt(survey, { ...wiring, mosi: channel }))
    .filter(carriesData);
  return (
    candidates.labelled('miso', ...taken) ?? best(others, (it) => [it.timing.changes])?.wiring.mosi
  );
}

/** Decodes on the edge at which the controller holds its data steady, unless the user chose one. */
function onValidEdge(survey: Survey, wiring: SpiWiring, { spiEdge }: Overrules): Trial {
  const rising = attempt(survey, wiring);
  const edge = spiEdge ?? (rising.timing.shiftsOnRise ? 'falling' : 'rising');
  return edge === 'rising' ? rising : attempt(survey, { ...wiring, spiEdge: edge });
}

function attempt(survey: Survey, wiring: SpiWiring): Trial {
  const meter = new Meter();
  const firstBytes: number[] = [];
  const values = new Set<number>();
  const decoder = new SpiDecoder(wiring, meter, {
    byte(mosi, _miso, startNs) {
      values.add(mosi);
      if (startNs !== undefined) firstBytes.push(mosi);
    },
  });
  survey.play(decoder);
  decoder.end(Infinity);
  const { timing, startsInByte } = decoder;
  return { wiring: { ...wiring, startsInByte }, meter, timing, firstBytes, values };
}
