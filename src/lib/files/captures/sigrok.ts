/** The annotations of sigrok-cli and PulseView. They have sample numbers at most, and so no times. */
import { longestGapUs } from './pauses.ts';
import type { Frame, Phase, Reader, Recording } from './recording.ts';

interface Annotation {
  readonly line: number;
  readonly sample: number | undefined;
  readonly decoder: string;
  readonly text: string;
}

/**
 * The ² of I²C may be garbled by a wrong text encoding, so any one to three characters match it.
 */
const LINE = /^(?:(\d+)-\d+ )?((?:i[^\s:]{1,3}c|spi)(?:[- ]\d+)?):\s*(.*)$/i;
const I2C_BYTE = /\b(Address|Data) (write|read): (?:0x)?([\da-f]{2})\b/i;
const I2C_MARK = /(?:^|[:"]\s*)(Start repeat|Start|Stop|NACK|ACK)(?:"|$)/i;
const SPI_BYTES = /(?:^|: ?)"?((?:[\da-f]{2} ?)*)"?$/i;

export const sigrok: Reader = {
  name: 'sigrok-cli or PulseView annotations',
  addresses: 'usually 7',
  recognises: (text) => /^(\d+-\d+ (i[^\s:]{1,3}c|spi)\S*|(i2c|spi)-\d+):/i.test(text),
  read(lines, recording) {
    const annotations: Annotation[] = [];
    recording.eachLine(lines, (content, line) => {
      const [, sample, decoder, text = ''] = LINE.exec(content) ?? [];
      if (decoder && !/^[01]$/.test(text) && recording.hears(decoder)) {
        annotations.push({
          line,
          decoder,
          text,
          sample: sample === undefined ? undefined : Number(sample),
        });
      }
      return decoder !== undefined;
    });
    // PulseView writes its rows out of order.
    if (annotations.every(({ sample }) => sample !== undefined))
      annotations.sort((a, b) => (a.sample ?? 0) - (b.sample ?? 0));
    const isSpi = ({ decoder }: Annotation): boolean => /^spi/i.test(decoder);
    readI2c(
      annotations.filter((it) => !isSpi(it)),
      recording,
    );
    readSpi(annotations.filter(isSpi), recording);
  },
};

function readI2c(annotations: readonly Annotation[], recording: Recording): void {
  const buses = new Map<string, { phase?: Phase; isJoined?: boolean }>();
  for (const { line, decoder, text } of annotations) {
    const { phase, isJoined } = buses.get(decoder) ?? {};
    const [, kind, direction = '', digits = ''] = I2C_BYTE.exec(text) ?? [];
    const mark = I2C_MARK.exec(text)?.[1]?.toLowerCase();
    const value = parseInt(digits, 16);
    if (kind?.toLowerCase() === 'address') {
      buses.set(decoder, {
        phase: recording.phase({ line, address: value, isRead: /read/i.test(direction), isJoined }),
      });
    } else if (kind) {
      if (phase) recording.add(phase.bytes, [value], line);
      else recording.warn(line, 'a byte has no address before it, and is left out.');
    } else if (mark === 'nack') {
      if (phase?.bytes.length === 0) phase.isRefused = true;
      else if (phase) phase.refusedAt ??= phase.bytes.length - 1;
    } else if (mark && mark !== 'ack') {
      buses.set(decoder, { isJoined: mark === 'start repeat' });
    }
  }
}

function readSpi(annotations: readonly Annotation[], recording: Recording): void {
  const all = annotations.flatMap(({ line, sample, text }) => {
    const digits = SPI_BYTES.exec(text)?.[1];
    const bytes = digits?.match(/\w\w/g)?.map((it) => parseInt(it, 16)) ?? [];
    const row = /\b(mosi|miso)[ -](transfer|data)/i.exec(text)?.[0].toLowerCase();
    return digits === undefined ? [] : { line, atUs: sample ?? NaN, bytes, row };
  });
  // A line is a frame if its row says so, or if any line has several bytes. Otherwise it is one word.
  const named = all.filter(({ row }) => row?.endsWith('transfer'));
  let items = named.length > 0 ? named : all;
  if (items.length === 0) return;
  const areFrames = named.length > 0 || items.some(({ bytes }) => bytes.length !== 1);

  if (items.every(({ row }) => !row)) {
    const arePaired =
      items.length % 2 === 0 && items.every((it, index) => it.atUs === items[index ^ 1]?.atUs);
    const order = recording.guess('spiLines', arePaired ? 'miso-first' : 'mosi');
    const isMiso = (index: number): boolean =>
      order !== 'mosi' && (index % 2 === 0) === (order === 'miso-first');
    items = items.map((it, index) => ({ ...it, row: isMiso(index) ? 'miso' : 'mosi' }));
  }
  const sent = items.filter(({ row }) => row?.startsWith('mosi'));
  const received = items.filter(({ row }) => row?.startsWith('miso'));
  const [first] = sent;
  const isTimed = !areFrames && !Number.isNaN(first?.atUs);
  if (first && !areFrames && !isTimed) {
    recording.warn(
      first.line,
      'each line is taken as a frame. If they are single words, export with -A spi=mosi-transfer.',
    );
  }
  const mostSamples = isTimed ? longestGapUs(recording, 'spi', sent, Infinity) : -1;

  let frame: Frame | undefined;
  sent.forEach(({ line, atUs, bytes }, index) => {
    const goesOn = atUs - (sent[index - 1]?.atUs ?? NaN) <= mostSamples;
    if (!frame || !goesOn) frame = recording.frame({ line });
    recording.add(frame.mosi, bytes, line);
    recording.add(frame.miso, received[index]?.bytes ?? [], line);
  });
}
