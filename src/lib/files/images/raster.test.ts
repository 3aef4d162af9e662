import { crc32, deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openImage } from './read.ts';

/** The rows from the top, with each pixel's darkness from 0 to 9. */
async function shades(file) {
  const { width, darkness } = (await openImage(file)).image;
  const digits = Array.from(darkness, (it) => Math.round(9 * it)).join('');
  return digits.match(new RegExp(`.{${width}}`, 'g')).join(' ');
}

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

describe('PNG', () => {
  const word = (value) => hex(value.toString(16).padStart(8, '0'));
  function chunk(type, data) {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  }
  /** `format` is the depth, the colour type, compression, filter method and interlace. */
  const png = (format, rows, chunks = {}, [width, height] = [3, 2]) =>
    Buffer.concat([
      hex('89504E470D0A1A0A'),
      chunk('IHDR', Buffer.concat([word(width), word(height), hex(format)])),
      ...Object.entries(chunks).map(([type, data]) => chunk(type, hex(data))),
      chunk('IDAT', deflateSync(typeof rows === 'string' ? hex(rows) : rows)),
      chunk('IEND', hex('')),
    ]);
  const ONE_BIT = png('01 00 000000', '00 60  00 20');

  test.each([
    ['1 bit', ONE_BIT, '900 990'],
    ['1 bit, interlaced', png('01 00 000001', '00 00  00 80  00 80  00 20'), '900 990'],
    ['2 bits', png('02 00 000000', '00 18  00 E4'), '963 036'],
    ['the filters sub and up', png('08 00 000000', '01 00 55 55  02 FF 55 AB'), '963 036'],
    ['the filters average and Paeth', png('08 00 000000', '03 00 55 80  04 FF AB AB'), '963 036'],
    [
      '16 bits with a transparent grey',
      png('10 00 000000', '00 0000 0001 5555', { tRNS: '0001' }, [3, 1]),
      '906',
    ],
    [
      'a palette with transparency',
      png('04 03 000000', '00 01 20  00 21 00', { PLTE: '000000 FF0000 000000', tRNS: '00' }),
      '079 970',
    ],
    ['colour with alpha', png('08 06 000000', '00 000000FF 00FF00FF 00000000', {}, [3, 1]), '930'],
  ])('%s', async (_, file, expected) => expect(await shades(file)).toBe(expected));

  test.each([
    [ONE_BIT.subarray(0, 48), 'it is cut short'],
    [png('01 00 000000', '00 60'), 'it is cut short'],
    [Buffer.from(ONE_BIT).fill(7, 44, 45), 'the checksum of its IDAT chunk is wrong'],
    [png('08 03 000000', '00 00 00 01', { PLTE: '000000' }, [3, 1]), 'has no colour 1'],
    [png('01 00 000000', '', {}, [60_000, 60_000]), '60000 × 60000, far more than any display'],
    [png('01 00 000000', Buffer.alloc(20_000_000)), 'more pixels than its header says'],
  ])('is refused: %#', (file, message) => expect(openImage(file)).rejects.toThrow(message));
});

describe('BMP', () => {
  function bmp({ bits, compression = 0, width = 3, height = 2, table = '' }, raster) {
    const header = Buffer.alloc(54);
    header.write('BM');
    header.writeUInt32LE(54 + hex(table).length, 10);
    header.writeUInt32LE(40, 14);
    header.writeInt32LE(width, 18);
    header.writeInt32LE(height, 22);
    header.writeUInt16LE(1, 26);
    header.writeUInt16LE(bits, 28);
    header.writeUInt32LE(compression, 30);
    return Buffer.concat([header, hex(table), hex(raster)]);
  }
  const table = 'FFFFFF00 00000000';

  test.each([
    ['1 bit', bmp({ bits: 1, table }, 'C0000000 80000000')],
    ['1 bit, with black first', bmp({ bits: 1, table: '00000000 FFFFFF00' }, '20000000 60000000')],
    ['top down', bmp({ bits: 4, height: -2, table }, '10000000 11000000')],
    ['runs of 8 bits', bmp({ bits: 8, compression: 1, table }, '0003 01010000 0000 0101 0001')],
    ['runs of 4 bits', bmp({ bits: 4, compression: 2, table }, '0211 0000 0210 0002 0100 0001')],
    [
      '5-6-5 colour',
      bmp(
        { bits: 16, compression: 3, table: '00F80000 E0070000 1F000000' },
        '0000 0000 FFFF 0000  0000 FFFF FFFF 0000',
      ),
    ],
    ['24 bits', bmp({ bits: 24 }, '000000 000000 FFFFFF 000000  000000 FFFFFF FFFFFF 000000')],
    [
      '32 bits without alpha',
      bmp({ bits: 32 }, '00000000 00000000 FFFFFF00  00000000 FFFFFF00 FFFFFF00'),
    ],
    [
      '32 bits with alpha',
      bmp({ bits: 32 }, '000000FF 000000FF 00000000  000000FF 00000000 00000000'),
    ],
    [
      'OS/2',
      hex(
        '424D 00000000 00000000 20000000 0C000000 0300 0200 0100 0100 FFFFFF 000000 C0000000 80000000',
      ),
    ],
  ])('%s', async (_, file) => expect(await shades(file)).toBe('900 990'));

  test.each([
    [bmp({ bits: 1, table }, 'C0000000'), 'it is cut short'],
    [bmp({ bits: 8, compression: 1, table }, '0301'), 'it is cut short'],
    [bmp({ bits: 0, compression: 4 }, ''), 'compression 4'],
    [bmp({ bits: 8, compression: 1, width: 60_000, height: 60_000 }, '0001'), 'far more than'],
  ])('is refused: %#', (file, message) => expect(openImage(file)).rejects.toThrow(message));
});

test('a JPEG is named', () =>
  expect(openImage(hex('FFD8FFE0'))).rejects.toThrow('This is a JPEG image.'));
