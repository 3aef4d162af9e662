/**
 * Finds the bus by trying the decoders on every choice of channels. A choice fits if most of its
 * transfers come out as whole bytes. Names only decide between choices that fit, or if none does.
 */
import type { Chip } from '../../model/chip.ts';
import { FileError } from '../../files/text/text.ts';
import type { Overrules } from '../guesses.ts';
import { findSpi, spiByLabels } from './find-spi.ts';
import { best, type WiringFit } from './fit.ts';
import { I2cDecoder } from './i2c.ts';
import { Meter } from './meter.ts';
import type { SurveyedChannel, Survey } from './survey.ts';
import { Candidates, isNamed, type I2cWiring, type BusWiring } from './wiring.ts';

const EDGES_PER_BYTE = 18;

export interface FoundBus {
  readonly wiring: BusWiring;
  /** What speaks for the wiring: transfers, the channels' names or the user, or nothing much. */
  readonly evidence: 'transfers' | 'labels' | 'none';
}

export function findBus(survey: Survey, chip: Chip, overrules: Overrules): FoundBus {
  const { channels } = survey;
  if (channels.length < 2)
    throw new FileError('A bus needs at least two channels. Record its clock and its data.');
  const bus = overrules.bus ?? impliedBus(overrules);
  const i2c = new Candidates(channels, overrules, bus === 'spi' ? [] : ['scl', 'sda']);
  const spi = new Candidates(
    channels,
    overrules,
    bus === 'i2c' ? [] : ['scl', 'mosi', 'miso', 'ce'],
  );

  const fits: (WiringFit<BusWiring> | undefined)[] = [
    bus === 'spi' ? undefined : findI2c(survey, chip, i2c),
    bus === 'i2c' ? undefined : findSpi(survey, chip, spi, overrules),
  ];
  const found = best(
    fits.filter((it) => it !== undefined),
    (it) => [it.isFramed, it.isForChip, it.transfers],
  );
  if (found) return { wiring: found.wiring, evidence: 'transfers' };

  const looksLikeSpi =
    !i2c.labelled('sda') && (spi.labelled('mosi') || spi.labelled('ce') || !chip.maxSpeedHz.i2c);
  const isSpi = bus ? bus === 'spi' : looksLikeSpi;
  const wiring = isSpi ? spiByLabels(survey, spi, overrules) : i2cByLabels(i2c);
  const isLabelled = isSpi ? spi.labelled('scl') : (i2c.labelled('scl') ?? i2c.labelled('sda'));
  return { wiring, evidence: isLabelled ? 'labels' : 'none' };
}

/**
 * Whether this channel clocks I²C transfers to the chip, which settles the search. SPI is never
 * settled early, because its replies and other chip enables may begin at any time.
 */
export function clocksChip(
  survey: Survey,
  scl: SurveyedChannel,
  chip: Chip,
  overrules: Overrules,
): boolean {
  if ((overrules.bus ?? impliedBus(overrules)) === 'spi') return false;
  const candidates = new Candidates(survey.channels, overrules, ['scl', 'sda']);
  return (
    candidates.for('scl').includes(scl) &&
    candidates
      .for('sda', scl)
      .some((sda) => tryI2c(survey, chip, { bus: 'i2c', scl, sda })?.isForChip)
  );
}

function impliedBus({ sda, mosi, miso, ce, spiEdge, ceActive }: Overrules): Overrules['bus'] {
  if (sda !== undefined) return 'i2c';
  return (mosi ?? miso ?? ce ?? spiEdge ?? ceActive) === undefined ? undefined : 'spi';
}

function findI2c(
  survey: Survey,
  chip: Chip,
  candidates: Candidates,
): WiringFit<I2cWiring> | undefined {
  const fits = candidates
    .for('scl')
    .flatMap((scl) => candidates.for('sda', scl).map((sda) => ({ bus: 'i2c' as const, scl, sda })))
    .filter(({ scl, sda }) => scl.edges > 0 && sda.edges > 0)
    .flatMap((wiring) => tryI2c(survey, chip, wiring) ?? []);
  return best(fits, ({ wiring: { scl, sda }, isForChip, transfers }) => [
    isForChip,
    Number(isNamed(scl, 'scl')) + Number(isNamed(sda, 'sda')),
    transfers,
  ]);
}

function tryI2c(survey: Survey, chip: Chip, wiring: I2cWiring): WiringFit<I2cWiring> | undefined {
  const meter = new Meter();
  const addresses = new Set<number>();
  const decoder = new I2cDecoder(wiring, meter, {
    address(byte) {
      addresses.add(byte >> 1);
      return true;
    },
    data: () => undefined,
  });
  survey.play(decoder);
  decoder.end();
  // With SPI's chip enable taken for SDA, every transfer seems to go to address 0.
  addresses.delete(0);
  const { whole, broken, bytes } = meter;
  const isForChip = chip.addresses.some((it) => addresses.has(it));
  // Noise forms a transfer now and then, but leaves most of its clock's edges unexplained.
  const explainsClock = bytes * EDGES_PER_BYTE > wiring.scl.edges / 2;
  // The only transfer may be cut off by the end of the capture.
  const fits = isForChip ? whole > broken || broken === 0 : whole > broken && explainsClock;
  if (addresses.size === 0 || !fits) return undefined;
  return { wiring, isFramed: true, isForChip, transfers: whole - broken };
}

/** Without names, the busiest channels are taken, and of idle ones those that are low. */
function i2cByLabels(candidates: Candidates): I2cWiring {
  const named = candidates.labelled('sda');
  const scl =
    candidates.labelled('scl', named) ??
    best(candidates.for('scl', named), ({ edges, isHigh }) => [edges, !isHigh]);
  const sda = named ?? best(candidates.for('sda', scl), ({ edges, isHigh }) => [edges, !isHigh]);
  if (!scl || !sda) throw new FileError('I²C needs a channel each for SCL and SDA.');
  return { bus: 'i2c', scl, sda };
}
