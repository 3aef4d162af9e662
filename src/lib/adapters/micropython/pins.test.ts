import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOARDS, findBoard } from './boards.ts';
import { onBoard, pinId, pinProblems, presetOf, readPinChoice } from './pins.ts';
import { agentStart } from './requests.ts';

test.each([
  ['4', 4],
  [' 04 ', 4],
  ['0', 0],
  ['gp4', 4],
  ['GPIO 21', 21],
  ['IO5', 5],
  ['x9', 'X9'],
  ['PB6', 'PB6'],
  ['', undefined],
  ['-1', undefined],
  ['4.5', undefined],
  ['4,5', undefined],
  ['4);import os;(', undefined],
  ['X9"', undefined],
  ['X9\x04', undefined],
  ['X\n9', undefined],
])('the pin %j is %j', (text, id) => expect(pinId(text)).toBe(id));

test('whatever is typed for a pin reaches the board as a number, a plain name or nothing', () => {
  const typed = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.stringMatching(/^X9\W.*$/));
  fc.assert(
    fc.property(typed, (sda) => {
      const choice = { board: 'other', pins: { sda, scl: '5' } };
      expect(agentStart(choice, { bus: 'i2c', speedHz: 100_000, ignoreAck: false })).toMatch(
        /^agent=Agent\(I2cBus\(100000,0,(\d+|"\w+"|None),5\),None,None\)$/,
      );
    }),
    { numRuns: 1000 },
  );
});

test.each(BOARDS.slice(0, -1))('the preset of the $name has no problem', (board) => {
  for (const bus of ['i2c', 'spi'])
    expect(pinProblems(presetOf(board), bus, ['reset', 'powerDown'])).toEqual({});
});

test.each([
  ['rp2 Raspberry Pi Pico W with RP2040', 'pico'],
  ['rp2 Raspberry Pi Pico2 with RP2350', 'pico'],
  ['esp32 ESP32 module with ESP32', 'esp32'],
  ['esp32 TinyPICO with ESP32-PICO-D4', 'esp32'],
  ['esp32 Generic ESP32S3 module with ESP32S3', 'esp32-s3'],
  ['esp32 LOLIN_C3_MINI with ESP32-C3FH4', 'esp32-c3'],
  ['esp32 LOLIN_S2_MINI with ESP32-S2FN4R2', 'other'],
  ['pyboard PYBv1.1 with STM32F405RG', 'pyboard'],
])('"%s" fits the preset %s', (description, id) => {
  expect(BOARDS.find(({ identity }) => identity.test(description)).id).toBe(id);
});

test.each([
  ['sda=4', { scl: 'SCL needs a pin.' }],
  ['pico,rst=,pd=', {}],
  ['pico,cs=4', {}],
  ['pico,pd=GP4', { sda: 'SDA and PD are both on GP4.', powerDown: 'PD and SDA are both on GP4.' }],
  ['pico,sda=4.5', { sda: expect.stringContaining('SDA takes a GPIO number') }],
  ['esp32,rst=6', { reset: expect.stringContaining('needs GPIO6 for its flash') }],
  ['esp32,scl=34', { scl: 'GPIO34 is only an input, and SCL has to be driven.' }],
])('on I²C, %s has the problems %j', (text, problems) => {
  expect(pinProblems(readPinChoice(text), 'i2c')).toEqual(problems);
});

test('MISO may be a pin that is only an input, and a control pin in use may not be empty', () => {
  expect(pinProblems(readPinChoice('esp32,miso=34,pd='), 'spi', ['reset', 'powerDown'])).toEqual({
    powerDown: 'PD needs a pin.',
  });
});

test('pins change a preset, and without one they stand alone', () => {
  expect(readPinChoice('ESP32, SDA = 18 rst= pd=2')).toMatchObject({
    board: 'esp32',
    pins: { sda: '18', scl: '22', reset: '', powerDown: '2' },
  });
  expect(readPinChoice('sda=4,scl=5')).toEqual({ board: 'other', pins: { sda: '4', scl: '5' } });
});

test("another board keeps the pins that were typed, and none of the preset's", () => {
  const choice = onBoard(readPinChoice('pico,sda=2'), findBoard('other'));
  expect(choice).toEqual({ board: 'other', pins: { sda: '2' } });
});

test.each([
  ['pi', '"pi" is not understood. Name a board first (pico, esp32,'],
  ['sda=4,pico', '"pico" is not understood'],
  ['pico,data=4', '"data=4" is not understood'],
  ['sda=4,5', '"5" is not understood'],
  ['sda=4,sda=5', 'SDA is given a pin twice.'],
])('%s is refused', (text, message) => expect(() => readPinChoice(text)).toThrow(message));
