/**
 * A sigrok or PulseView session (.sr): a ZIP archive with an INI file, `metadata`, and the samples
 * in numbered chunks. The samples stay packed, and are unpacked each time that they play.
 */
import { FileError } from '../../files/text/text.ts';
import { MOST_CHANNELS, sampleHzIn, type SignalListener, type Signals } from './signals.ts';
import { joined, membersOf, type ZipMember } from './zip.ts';

const MOST_UNPACKED_MEGABYTES = 1000;
const MOST_METADATA_BYTES = 100_000;

export function readSession(archive: Uint8Array, warn: (message: string) => void): Signals {
  const members = membersOf(archive);
  const settings = settingsOf(members);
  const chunks = chunksOf(members, settings.get('capturefile') ?? 'logic-1');
  const size = chunks.reduce((sum, chunk) => sum + chunk.size, 0);
  if (size === 0) throw new FileError('The session holds no samples of logic channels.');
  if (size > MOST_UNPACKED_MEGABYTES * 1e6) {
    throw new FileError(
      `The session unpacks to over ${MOST_UNPACKED_MEGABYTES} MB. Save a part of it: in PulseView, "Save Selected Range As".`,
    );
  }
  const sampleHz = sampleHzIn(settings.get('samplerate') ?? '');
  if (!sampleHz) throw new FileError('The session does not give its sample rate.');
  const sampleBytes = Number(settings.get('unitsize'));
  if (!Number.isInteger(sampleBytes) || sampleBytes < 1)
    throw new FileError('The session does not give the size of a sample ("unitsize").');
  if (settings.has(`probe${MOST_CHANNELS + 1}`))
    warn(`Only the first ${MOST_CHANNELS} channels are read.`);

  // A channel that was switched off keeps its bit, but has no name.
  const channels = Array.from(
    { length: Math.min(MOST_CHANNELS, sampleBytes * 8) },
    (_, channel) => settings.get(`probe${channel + 1}`) ?? '',
  );
  const stepNs = 1e9 / sampleHz;
  return {
    channels,
    sampleHz,
    stepNs,
    endNs: Math.floor(size / sampleBytes) * stepNs,
    play(listener, onProgress) {
      const scan = changeFinder(sampleBytes, stepNs, listener);
      let done = 0;
      for (const chunk of chunks) {
        for (const bytes of chunk.unpack()) {
          if (listener.watched === 0) return;
          scan(bytes);
          onProgress((done += bytes.length) / size);
        }
      }
    },
  };
}

function settingsOf(members: Map<string, ZipMember>): Map<string, string> {
  const metadata = members.get('metadata');
  if (!metadata || metadata.size > MOST_METADATA_BYTES) {
    throw new FileError(
      members.has('meta.json')
        ? 'A Saleae session (.sal) cannot be read. In Logic 2, choose File, Export Data, and CSV.'
        : 'This archive is not a sigrok session. Unpack it, and open the capture that it holds.',
    );
  }
  const text = new TextDecoder().decode(joined([...metadata.unpack()]));
  return new Map(
    text.split('\n').map((line) => {
      const [key = '', ...value] = line.split('=');
      return [key.trim(), value.join('=').trim()];
    }),
  );
}

/** The first version of the format has all samples in one member, without a number. */
function chunksOf(members: Map<string, ZipMember>, name: string): ZipMember[] {
  const whole = members.get(name);
  if (whole) return [whole];
  const { length } = [...members.keys()].filter((it) => it.startsWith(`${name}-`));
  return Array.from({ length }, (_, index) => {
    const chunk = members.get(`${name}-${index + 1}`);
    if (!chunk) throw new FileError(`The session lacks part ${index + 1} of its samples.`);
    return chunk;
  });
}

/** Makes a function that takes samples in pieces, which may end in the middle of a sample. */
function changeFinder(
  sampleBytes: number,
  stepNs: number,
  listener: SignalListener,
): (bytes: Uint8Array) => void {
  const usedBytes = Math.min(sampleBytes, MOST_CHANNELS / 8);
  let samplesBefore = 0;
  let last = 0;
  let rest = new Uint8Array();
  return (piece) => {
    const bytes = rest.length > 0 ? joined([rest, piece]) : piece;
    const count = Math.floor(bytes.length / sampleBytes);
    for (let index = 0; index < count; index++) {
      const isFirst = samplesBefore + index === 0;
      if (sampleBytes === 1 && !isFirst) index = nextChange(bytes, index, last, listener.watched);
      if (index === count) break;
      let levels = 0;
      for (let byte = 0; byte < usedBytes; byte++)
        levels |= (bytes[index * sampleBytes + byte] ?? 0) << (8 * byte);
      if (isFirst || (levels ^ last) & listener.watched)
        listener.change((samplesBefore + index) * stepNs, levels);
      last = levels;
    }
    samplesBefore += count;
    rest = bytes.slice(count * sampleBytes);
  };
}

/** Most samples repeat the one before, and most analysers have eight channels: this is the hot loop. */
function nextChange(samples: Uint8Array, from: number, levels: number, watched: number): number {
  let index = from;
  while (index < samples.length && (((samples[index] ?? 0) ^ levels) & watched) === 0) index++;
  return index;
}
