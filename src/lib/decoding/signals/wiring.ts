/** Which channel carries which line of the bus, and what names and the user say about that. */
import { FileError } from '../../files/text/text.ts';
import { CHANNEL_ROLES, NO_CHANNEL, type Overrules, type ChannelRole } from '../guesses.ts';
import type { SurveyedChannel } from './survey.ts';

export interface I2cWiring {
  readonly bus: 'i2c';
  readonly scl: SurveyedChannel;
  readonly sda: SurveyedChannel;
}

export interface SpiWiring {
  readonly bus: 'spi';
  readonly scl: SurveyedChannel;
  readonly mosi?: SurveyedChannel | undefined;
  readonly miso?: SurveyedChannel | undefined;
  readonly ce?: SurveyedChannel | undefined;
  readonly ceActive: 'low' | 'high';
  /** The clock edge at which the data is valid. */
  readonly spiEdge: 'rising' | 'falling';
  /** Set where no chip enable frames the bytes: a transfer ends when a byte takes this long. */
  readonly pauseNs?: number | undefined;
  /** Set if the capture starts within a byte, which shifts all bytes of that transfer. */
  readonly startsInByte?: boolean;
}

export type BusWiring = I2cWiring | SpiWiring;

/** Words in the names that people give their channels. NXP calls the SPI clock SCL as well. */
const NAMES: Record<ChannelRole, RegExp> = {
  scl: /^(scl|sclk|sck|clk|clock)$/,
  sda: /^(sda|sdain)$/,
  mosi: /^(mosi|copi|pico|sdi|din|si)$/,
  miso: /^(miso|cipo|poci|sdo|dout|so)$/,
  ce: /^(n?(ce|cs|ss)[nb]?|ssel|enable|select)$/,
};

export const isNamed = (channel: SurveyedChannel | undefined, role: ChannelRole): boolean =>
  channel !== undefined &&
  channel.name
    .toLowerCase()
    .split(/[^a-z]+/)
    .some((word) => NAMES[role].test(word));

/** The channels that each role may take, once the user's choices are respected. */
export class Candidates {
  private readonly chosen = new Map<ChannelRole, SurveyedChannel | undefined>();

  constructor(
    private readonly channels: readonly SurveyedChannel[],
    overrules: Overrules,
    roles: readonly ChannelRole[],
  ) {
    for (const role of roles) {
      const typed = overrules[role];
      if (typed === undefined) continue;
      const isLeftOut = typed === NO_CHANNEL && CHANNEL_ROLES[role].isOptional;
      const channel = isLeftOut ? undefined : this.find(typed, role);
      if (channel && [...this.chosen.values()].includes(channel))
        throw new FileError(`Channel "${channel.name}" is chosen for two lines.`);
      this.chosen.set(role, channel);
    }
  }

  for(role: ChannelRole, ...taken: (SurveyedChannel | undefined)[]): SurveyedChannel[] {
    const chosen = [...this.chosen.values()];
    return this.channels.filter(
      (it) =>
        !taken.includes(it) &&
        (this.chosen.has(role) ? it === this.chosen.get(role) : !chosen.includes(it)),
    );
  }

  /** The channel that the user chose for a role, or else one that is named after it. */
  labelled(
    role: ChannelRole,
    ...taken: (SurveyedChannel | undefined)[]
  ): SurveyedChannel | undefined {
    return this.for(role, ...taken).find((it) => this.chosen.has(role) || isNamed(it, role));
  }

  private find(typed: string, role: ChannelRole): SurveyedChannel {
    const { channels } = this;
    const plain = (name: string): string => name.toLowerCase().replace(/[\s_]/g, '');
    // "3" is the channel that the analyser calls D3 or Channel 3, wherever the file lists it.
    const numberOf = (name: string): string | undefined =>
      /^(?:d|ch|channel)(\d+)$/.exec(plain(name))?.[1];
    const channel =
      channels.find(({ name }) => name === typed) ??
      channels.find(({ name }) => plain(name) === plain(typed)) ??
      channels.find(({ name }) => numberOf(name) === typed) ??
      channels.find(({ name, index }) => `${index}` === typed && !numberOf(name));
    if (channel) return channel;
    throw new FileError(
      `There is no channel "${typed}" for ${CHANNEL_ROLES[role].line}. The capture has ${channels.map(({ name }) => name).join(', ')}.`,
    );
  }
}
