/** Captures that arrive in chunks, and the limits that end them early. */
import { expect, test } from 'vitest';
import { I2C_CAPTURES, I2C_SCRIPTS } from '../../../tests/support/captures.ts';
import { findChip } from '../chips/registry.ts';
import { LineSplitter } from './formats/lines.ts';
import { parseCapture, readCapture } from './read.ts';

const chip = findChip('PCA8539');

async function* inChunks(bytes, length) {
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

/** A file that never ends, so only a limit that holds while it arrives can stop the reading. */
async function* endless(start, repeated) {
  yield Buffer.from(start);
  const chunk = Buffer.from(repeated.repeat(Math.ceil(65_536 / repeated.length)));
  for (;;) yield chunk;
}

test.each(['utf8', 'utf16le'])('lines in %s are the same wherever a chunk ends', (encoding) => {
  const bytes = Buffer.from('\ufeffI²C\r\n\r\nb\rc\n\nd', encoding);
  for (let cut = 2; cut <= bytes.length; cut++) {
    const lines = [];
    const splitter = new LineSplitter((text, line) => lines.push(`${line} ${text}`));
    splitter.push(bytes.subarray(0, cut));
    splitter.push(bytes.subarray(cut));
    splitter.end();
    expect(lines).toEqual(['1 I²C', '3 b', '4 c', '6 d']);
  }
});

test.each(Object.entries({ ...I2C_CAPTURES, ...I2C_SCRIPTS }))(
  '%s is read in chunks as it is whole, beyond its opening too',
  async (_, text) => {
    const long = `${text}\n`.repeat(1000);
    const shares = [];
    const capture = await readCapture(
      inChunks(Buffer.from(long), 4099),
      chip,
      {},
      {
        size: Buffer.byteLength(long),
        onProgress: (share) => shares.push(share),
      },
    );
    expect(capture.records.map(({ line }) => line)).toEqual(
      parseCapture(long, chip).records.map(({ line }) => line),
    );
    const sentBy = ({ records }) =>
      records.reduce((sum, { record }) => sum + record.write.length, 0);
    expect(sentBy(capture)).toBe(5 * 1000);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  },
);

test.each([
  ['a trace', '', '{"bus":"spi","write":"20"}\n', 'over 2 million transfers'],
  [
    'a data table',
    'name,type,start_time,address,read\n',
    'I,address,1,58,false\n',
    'over 2 million transfers',
  ],
  ['a script', '', '[0x74 0:4096]\n', 'over 30 million bytes'],
  ['line ends', '', '\n', 'over 150 MB'],
  ['one line', '', '74 ', 'over 200000 characters'],
  ['notes', '74 00 01\n', 'x\n', 'over a million lines'],
])(
  'an endless file of %s is refused',
  (_, start, repeated, message) =>
    expect(readCapture(endless(start, repeated), chip)).rejects.toThrow(message),
  300_000,
);

test('a file that is known to be too large is not read at all', async () => {
  const chunks = { [Symbol.asyncIterator]: () => expect.unreachable() };
  await expect(readCapture(chunks, chip, {}, { size: 150_000_001 })).rejects.toThrow('over 150 MB');
});
