/** From signals to a recording: surveys them, finds the bus, and plays them again to decode it. */
import type { SpiFrame, I2cPhase, Recording } from '../recording.ts';
import { NO_CHANNEL } from '../guesses.ts';
import { clocksChip, findBus, type FoundBus } from './find-bus.ts';
import { SPI_GAP } from './find-spi.ts';
import {
  chipEnablePolarity,
  clockTooFast,
  formatNs,
  i2cStuckLow,
  sampleRateLow,
  spiMode,
  spiStuckLow,
} from './findings.ts';
import { I2cDecoder } from './i2c.ts';
import { Meter } from './meter.ts';
import type { SignalListener, Signals } from './signals.ts';
import { SpiDecoder } from './spi.ts';
import { surveyOf, type SurveyedChannel } from './survey.ts';
import type { I2cWiring, SpiWiring } from './wiring.ts';

interface Job {
  readonly signals: Signals;
  readonly recording: Recording;
  readonly meter: Meter;
  readonly evidence: FoundBus['evidence'];
  play(decoder: SignalListener): void;
}

interface Outcome {
  readonly transfers: number;
  readonly endsInTransfer: boolean;
}

export function decodeSignals(signals: Signals, recording: Recording): void {
  const { chip, overrules, findings, warnings } = recording;
  const survey = surveyOf(
    signals,
    (soFar, busy) => clocksChip(soFar, busy, chip, overrules),
    (share) => recording.progress(share / 2),
  );
  const { wiring, evidence } = findBus(survey, chip, overrules);
  const meter = new Meter(signals.stepNs);
  const play = (decoder: SignalListener): void =>
    survey.holdsAll(decoder.watched)
      ? survey.play(decoder)
      : signals.play(decoder, (share) => recording.progress((1 + share) / 2));
  const job = { signals, recording, meter, evidence, play };
  const outcome = wiring.bus === 'i2c' ? decodeI2c(wiring, job) : decodeSpi(wiring, job);

  recording.channels = survey.channels.map(({ name }) => name);
  findings.push(
    ...sampleRateLow({ wiring, evidence }, meter, signals),
    ...clockTooFast(chip, wiring.bus, meter, signals),
  );
  if (outcome.transfers === 0) warnings.unshift(describeSilence(survey.channels));
  else warnings.push(...doubtsAbout(job, outcome));
}

function decodeI2c(wiring: I2cWiring, { signals, recording, meter, evidence, play }: Job): Outcome {
  let phase: I2cPhase | undefined;
  let line = 0;
  const decoder = new I2cDecoder(wiring, meter, {
    address(byte, isAcked, startNs, isJoined) {
      const address = byte >> 1;
      phase = recording.phase({
        line: ++line,
        atUs: startNs / 1000,
        address,
        isRead: byte % 2 === 1,
        isJoined,
        isRefused: !isAcked,
        hasAcks: true,
      });
      // Other devices on the bus may be driven faster than this chip.
      return evidence !== 'transfers' || recording.chip.addresses.includes(address);
    },
    data(byte, isAcked) {
      if (!phase) return;
      if (!isAcked && !phase.isRead) phase.refusedAt ??= phase.bytes.length;
      recording.add(phase.bytes, [byte], line);
    },
  });
  play(decoder);
  decoder.end();

  const { scl, sda } = wiring;
  recording.guesses = { ...recording.guesses, bus: 'i2c', scl: scl.name, sda: sda.name };
  recording.findings.push(...i2cStuckLow(wiring, evidence, decoder, meter, signals));
  return { transfers: line, endsInTransfer: Boolean(decoder.bits) };
}

function decodeSpi(wiring: SpiWiring, { signals, recording, meter, play }: Job): Outcome {
  const { scl, mosi, miso, ce, ceActive, spiEdge, pauseNs } = wiring;
  let frame: SpiFrame | undefined;
  let line = 0;
  const decoder = new SpiDecoder(wiring, meter, {
    byte(sent, received, startNs) {
      if (startNs !== undefined) frame = recording.frame({ line: ++line, atUs: startNs / 1000 });
      if (!frame) return;
      recording.add(frame.mosi, [sent], line);
      if (miso) recording.add(frame.miso, [received], line);
    },
  });
  play(decoder);
  decoder.end(signals.endNs);

  recording.guesses = {
    ...recording.guesses,
    bus: 'spi',
    scl: scl.name,
    mosi: mosi?.name,
    miso: miso?.name ?? NO_CHANNEL,
    ce: ce?.name ?? NO_CHANNEL,
    spiEdge,
    ...(pauseNs === undefined ? { ceActive } : { gap: recording.overrules.gap ?? SPI_GAP }),
  };
  if (!ce && line > 0) {
    recording.warnings.push(
      'No channel is selected for chip enable, so transfers are separated at pauses. If it was recorded, choose its channel.',
    );
  }
  const { chip, findings } = recording;
  findings.push(
    ...spiStuckLow(wiring, meter),
    ...chipEnablePolarity(chip, decoder, wiring),
    // Where most transfers are broken, the order of the edges cannot be trusted either.
    ...(meter.broken > meter.whole ? [] : spiMode(chip, decoder, wiring)),
  );
  return { transfers: line, endsInTransfer: Boolean(decoder.bits) };
}

function doubtsAbout({ meter, evidence }: Job, { endsInTransfer }: Outcome): string[] {
  const { broken, whole, firstBrokenNs, startsInTransfer } = meter;
  return [
    evidence === 'none' && 'No channels clearly carry I²C or SPI. Check the choice of channels.',
    firstBrokenNs !== undefined &&
      `${broken} of ${broken + whole} transfers are not made of whole bytes, the first at ${formatNs(firstBrokenNs)}. Their bytes may be wrong or missing.`,
    startsInTransfer &&
      'The capture starts within a transfer, which may be incomplete or left out. Trigger earlier.',
    endsInTransfer && 'The capture ends within a transfer, which may be incomplete.',
  ].filter((it) => it !== false);
}

function describeSilence(channels: readonly SurveyedChannel[]): string {
  const listed = (state: string, test: (channel: SurveyedChannel) => boolean): string[] => {
    const names = channels.filter(test).map(({ name }) => name);
    return names.length > 0 ? [`${state}: ${names.join(', ')}.`] : [];
  };
  return [
    'No I²C or SPI bytes were found. Check the choice of channels, the probes and the trigger.',
    ...listed('Changing', ({ edges }) => edges > 0),
    ...listed('Always high', ({ edges, isHigh }) => edges === 0 && isHigh),
    ...listed('Always low', ({ edges, isHigh }) => edges === 0 && !isHigh),
  ].join(' ');
}
