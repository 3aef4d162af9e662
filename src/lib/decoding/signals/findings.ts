/** The faults that edges reveal and bytes cannot. */
import type { Bus } from '../../bus/ops.ts';
import type { Chip } from '../../model/chip.ts';
import { unwise, type Finding } from '../../model/finding.ts';
import { formatHz } from '../../numbers/format.ts';
import type { FoundBus } from './find-bus.ts';
import type { I2cDecoder } from './i2c.ts';
import type { Meter } from './meter.ts';
import type { Signals } from './signals.ts';
import type { SpiDecoder } from './spi.ts';
import type { SurveyedChannel } from './survey.ts';
import type { I2cWiring, SpiWiring } from './wiring.ts';

/** Controllers divide their clock from a crystal, and often land a little above the rate asked. */
const CLOCK_TOLERANCE = 1.04;
/** With fewer samples in a clock period, the order of a clock edge and a data edge gets lost. */
const FEWEST_SAMPLES = 4;
const ADVISED_SAMPLES = 10;
const SHORTEST_STUCK_NS = 1e6;

const rounded = (value: number): number => Number(value.toPrecision(3));
const measuredHz = (periodNs: number): string => formatHz(rounded(1e9 / periodNs));
const lineOn = (line: string, { name }: SurveyedChannel): string =>
  name === line ? line : `${line} ("${name}")`;
const isAlwaysLow = ({ edges, isHigh }: SurveyedChannel): boolean => edges === 0 && !isHigh;

export const formatNs = (ns: number): string =>
  Math.abs(ns) < 1e9 ? `${Number((ns / 1e6).toFixed(3))} ms` : `${(ns / 1e9).toFixed(4)} s`;

export function clockTooFast(chip: Chip, bus: Bus, meter: Meter, { stepNs }: Signals): Finding[] {
  const maxHz = chip.maxSpeedHz[bus];
  const periodNs = meter.periodNs();
  if (!maxHz || !periodNs) return [];
  // A byte's seven periods are known to within a sample, and many bytes together more closely.
  const errorNs = stepNs / 7 / Math.min(4, Math.sqrt(meter.bytes));
  if (1e9 / (periodNs + errorNs) <= maxHz * CLOCK_TOLERANCE) return [];
  const name = bus === 'i2c' ? 'I²C' : 'SPI';
  const message = `The ${name} clock runs at ${measuredHz(periodNs)}, but the ${chip.id} allows at most ${formatHz(maxHz)}. Set the controller's clock to that or less.`;
  return [unwise('clock-too-fast', message)];
}

/**
 * A file without a sample rate may come from a simulator, whose clock rightly changes at every
 * step. So there, narrow pulses only count if bytes are damaged as well.
 */
export function sampleRateLow(
  { wiring, evidence }: FoundBus,
  meter: Meter,
  { sampleHz, stepNs }: Signals,
): Finding[] {
  function tooLow(measured: string, periodNs: number): Finding[] {
    const rate = sampleHz ? formatHz(sampleHz) : `about ${measuredHz(stepNs)}`;
    const message = `Sampled at ${rate}, ${measured}, so the bytes may be misread. Record again at ${measuredHz(periodNs / ADVISED_SAMPLES)} or more, or slow the bus down.`;
    return [unwise('sample-rate-low', message)];
  }

  // A clock near the sample rate passes for a slow one, and then only the data gives it away.
  const narrow = [wiring.scl, wiring.bus === 'i2c' ? wiring.sda : wiring.mosi].find(
    (it) => it && it.edges >= 10 && it.narrowPulses > it.edges / 10,
  );
  const isDamaged = evidence !== 'transfers' || meter.broken > meter.whole / 10;
  if (narrow && isDamaged) {
    const percent = Math.round((100 * narrow.narrowPulses) / narrow.edges);
    return tooLow(`${percent} % of the pulses on "${narrow.name}" last for one sample`, stepNs);
  }
  const periodNs = meter.periodNs();
  if (!sampleHz || !periodNs) return [];
  const samples = Number((periodNs / stepNs).toFixed(1));
  if (samples >= FEWEST_SAMPLES) return [];
  return tooLow(`the clock has only ${samples} samples in a period`, periodNs);
}

export function i2cStuckLow(
  { scl, sda }: I2cWiring,
  evidence: FoundBus['evidence'],
  decoder: I2cDecoder,
  meter: Meter,
  { endNs }: Signals,
): Finding[] {
  const { isSclHigh, isSdaHigh, edgeNs, longestHoldNs, bits } = decoder;
  const lines = [
    { line: 'SCL', channel: scl, isHigh: isSclHigh },
    { line: 'SDA', channel: sda, isHigh: isSdaHigh },
  ];
  function stuck(low: typeof lines, when: string, advice: string): Finding[] {
    const names = low.map(({ line, channel }) =>
      evidence === 'none' ? `"${channel.name}"` : lineOn(line, channel),
    );
    const doubt = evidence === 'none' ? ' If the bus is on other channels, choose them.' : '';
    const subject = `${names.join(' and ')} ${low.length > 1 ? 'are' : 'is'}`;
    return [unwise('line-stuck-low', `${subject} low ${when}. ${advice}${doubt}`)];
  }

  const alwaysLow = lines.filter(({ channel }) => isAlwaysLow(channel));
  if (alwaysLow.length > 0) {
    return stuck(
      alwaysLow,
      'throughout the capture',
      "Check the pull-ups and their supply, look for a short to ground, and check that the analyzer's probes are connected.",
    );
  }

  // A slow controller or a stretched clock also holds a line, so the hold has to stand out.
  const low = lines.filter(({ isHigh }) => !isHigh);
  const heldNs = endNs - edgeNs;
  const usualNs = Math.max(SHORTEST_STUCK_NS, 2 * longestHoldNs, 50 * (meter.periodNs() ?? 0));
  // Both lines sink between transfers when the board is switched off.
  const isSwitchedOff = low.length === 2 && !bits && meter.whole > 0;
  if (low.length === 0 || heldNs < usualNs || isSwitchedOff) return [];
  return stuck(
    low,
    `from ${formatNs(edgeNs)} to the end of the capture, ${formatNs(heldNs)} later`,
    isSclHigh
      ? 'A device may be holding SDA in the middle of a byte: send nine clock pulses and a STOP, or switch it off and on.'
      : 'The controller has stopped in a transfer, or a device holds the clock. Check that the firmware ends each transfer with STOP, and that every device has its supply.',
  );
}

export function spiStuckLow({ scl, mosi, ce, pauseNs }: SpiWiring, meter: Meter): Finding[] {
  const stuck = (message: string): Finding[] => [unwise('line-stuck-low', message)];
  const advice =
    "Check that the pin is configured for SPI, look for a short to ground, and check that the analyzer's probe is connected.";
  if (isAlwaysLow(scl) && (mosi?.edges || ce?.edges))
    return stuck(`${lineOn('SCL', scl)} stays low while the other lines change. ${advice}`);
  if (mosi && isAlwaysLow(mosi) && meter.bytes > 0)
    return stuck(`${lineOn('MOSI', mosi)} stays low through all ${meter.bytes} bytes. ${advice}`);
  // A short capture may lie within a single transfer.
  const bursts = meter.whole + meter.broken;
  if (!ce || ce.isHigh || pauseNs === undefined || bursts === 1) return [];
  const when = bursts > 0 ? `between the ${bursts} bursts of bytes` : 'although nothing is sent';
  return stuck(
    `${lineOn('CE', ce)} stays low ${when}. The chip needs it to go high after each transfer: drive it from a pin, and do not tie it to ground.`,
  );
}

export function spiMode(chip: Chip, { timing }: SpiDecoder, { spiEdge }: SpiWiring): Finding[] {
  if (!timing.shiftsOnRise) return [];
  const shown =
    spiEdge === 'falling' ? ' The bytes are decoded in the SPI mode that the controller uses.' : '';
  const message = `MOSI changes at the clock's rising edge (${timing.withRise + timing.afterRise} of ${timing.changes} changes), as in SPI mode 1 or 2, but that is when the ${chip.id} reads it. Use mode 0 (CPOL = 0, CPHA = 0).${shown}`;
  return [unwise('spi-mode', message)];
}

export function chipEnablePolarity(
  chip: Chip,
  { bitsWithCe: { low, high } }: SpiDecoder,
  { ce, ceActive }: SpiWiring,
): Finding[] {
  // On a shared bus, other devices' bytes pass while this chip enable is high.
  if (!ce || high < 8 || (low >= 8 && ceActive === 'low')) return [];
  const message = `${lineOn('CE', ce)} is high during ${high} of ${high + low} clock pulses, but the ${chip.id} accepts data only while it is low. Drive it low before each transfer, and high after it.`;
  return [unwise('chip-enable-polarity', message)];
}
