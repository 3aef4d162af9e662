import { expect, test } from 'vitest';
import { readWorkbench, writeWorkbench } from './stored-form.ts';

/** As the first release stored it. Users still hold such records. */
const VERSION_1 =
  '{"version":1,"adapter":"bridge-5v","virtual":false,"chip":"PCA8530","mayBeOn":true,"setup":{"bus":"spi","speedHz":1000000,"ignoreAck":false,"address":57,"subaddress":1,"cascade":2,"reads":"direct","controlPins":true,"supply":"internal","clock":"external","clockHz":11520,"clockFromAdapter":true,"vddVolts":5,"maxVlcdVolts":9},"settings":{"vlcdVolts":6.4,"fields":{"M":6}}}';

test('version 1 opens whole', () => {
  expect(JSON.parse(writeWorkbench(readWorkbench(VERSION_1)))).toEqual(JSON.parse(VERSION_1));
});

test("a MicroPython board's pins are kept", () => {
  const pinChoice = { board: 'esp32', pins: { sda: 'GPIO4', scl: '22', reset: '' } };
  const stored = writeWorkbench({ ...readWorkbench(VERSION_1), adapter: 'micropython', pinChoice });
  expect(readWorkbench(stored).pinChoice).toEqual(pinChoice);
});

test.each(['', '{}', VERSION_1.replace(':1,', ':2,'), VERSION_1.replace(':9}', ':null}')])(
  'anything else is passed over: case %#',
  (text) => expect(readWorkbench(text)).toBeUndefined(),
);
