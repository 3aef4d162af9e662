/**
 * The first edges of every channel, on which buses are tried. Each channel has its own allowance,
 * so that a free-running clock cannot crowd out a bus that starts later.
 */
import { bitOf, type SignalListener, type Signals } from './signals.ts';

const EDGES_PER_CHANNEL = 10_000;

export interface SurveyedChannel {
  readonly index: number;
  readonly name: string;
  /** Counted only as far as the survey goes. */
  readonly edges: number;
  /** How many of the pulses between them, high or low, last for a single sample. */
  readonly narrowPulses: number;
  /** The level after those edges. */
  readonly isHigh: boolean;
}

export interface Survey {
  readonly channels: readonly SurveyedChannel[];
  /** Plays for as long as every channel that the listener watches was followed. */
  play(listener: SignalListener): void;
  /** Whether these channels were followed to the end of the capture. */
  holdsAll(watched: number): boolean;
}

/** `isEnough` is asked whenever a channel has used its allowance, and can end the survey early. */
export function surveyOf(
  signals: Signals,
  isEnough: (survey: Survey, busy: SurveyedChannel) => boolean,
  onProgress: (share: number) => void,
): Survey {
  const channels = distinct(signals.channels).flatMap((name, index) =>
    name
      ? {
          index,
          name,
          edges: 0,
          narrowPulses: 0,
          isHigh: false,
          edgeNs: -Infinity,
          followedChanges: Infinity,
        }
      : [],
  );
  const times: number[] = [];
  const levelsAt: number[] = [];
  const recorder = {
    watched: channels.reduce((bits, { index }) => bits | bitOf(index), 0),
    change(atNs: number, levels: number): void {
      for (const channel of channels) {
        const bit = bitOf(channel.index);
        const isHigh = (levels & bit) !== 0;
        if (!(recorder.watched & bit) || isHigh === channel.isHigh) continue;
        channel.isHigh = isHigh;
        if (times.length === 0) continue;
        if (atNs - channel.edgeNs < 1.5 * signals.stepNs) channel.narrowPulses++;
        channel.edgeNs = atNs;
        if (++channel.edges < EDGES_PER_CHANNEL) continue;
        recorder.watched &= ~bit;
        channel.followedChanges = times.length;
        if (isEnough(survey, channel)) recorder.watched = 0;
      }
      times.push(atNs);
      levelsAt.push(levels);
    },
  };
  const holdsAll = (watched: number): boolean => (watched & ~recorder.watched) === 0;
  const survey = { channels, play, holdsAll };
  signals.play(recorder, onProgress);
  return survey;

  function play(listener: SignalListener): void {
    const { watched } = listener;
    const watchedChannels = channels.filter(({ index }) => watched & bitOf(index));
    const count = Math.min(times.length, ...watchedChannels.map((it) => it.followedChanges));
    for (let at = 0, before = 0; at < count; at++) {
      const levels = levelsAt[at] ?? 0;
      if (at === 0 || (levels ^ before) & watched) listener.change(times[at] ?? 0, levels);
      before = levels;
    }
  }
}

/** A channel is chosen by its name, so a repeated name gets the channel's number added. */
const distinct = (names: readonly string[]): string[] =>
  names.map((name, index) => (name && names.indexOf(name) < index ? `${name} (${index})` : name));
