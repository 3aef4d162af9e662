/** A logic analyser's channels as a series of changes, whichever file they come from. */

export interface SignalListener {
  /** The channels whose changes are wanted, a bit for each. Playing ends once there are none. */
  readonly watched: number;
  /** Bit n of `levels` is channel n. The first call gives the levels at the start. */
  change(atNs: number, levels: number): void;
}

export interface Signals {
  readonly channels: readonly string[];
  /** `undefined` if the file does not record it. */
  readonly sampleHz: number | undefined;
  /** One sample; without a sample rate, the shortest time between two changes. */
  readonly stepNs: number;
  readonly endNs: number;
  /** Plays the capture from its start, as often as it is asked to. */
  play(listener: SignalListener, onProgress: (share: number) => void): void;
}

/** The levels of all channels have to fit in one 32-bit integer. */
export const MOST_CHANNELS = 32;

export const bitOf = (channel: number | undefined): number =>
  channel === undefined ? 0 : 1 << channel;

/** Reads a rate as sigrok writes it, such as `4 MHz` or `12.5 kHz`. */
export function sampleHzIn(text: string): number | undefined {
  const [, digits, prefix = ''] = /^([\d.]+) ?([kmg]?)(?:hz)?$/.exec(text.toLowerCase()) ?? [];
  const hz = Number(digits) * 1000 ** ['', 'k', 'm', 'g'].indexOf(prefix);
  return hz > 0 ? hz : undefined;
}
