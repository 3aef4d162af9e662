import { expect, test } from 'vitest';
import { readWorkbench } from './stored-workbench.ts';

/** As the releases stored them. Users still hold such records. */
const VERSION_1 =
  '{"version":1,"adapter":"bridge-5v","virtual":false,"chip":"PCA8530","mayBeOn":true,"setup":{"bus":"spi","speedHz":1000000,"ignoreAck":false,"address":57,"subaddress":1,"cascade":2,"reads":"direct","controlPins":true,"supply":"internal","clock":"external","clockHz":11520,"clockFromAdapter":true,"vddVolts":5,"maxVlcdVolts":9},"settings":{"vlcdVolts":6.4,"fields":{"M":6}}}';
const VERSION_2 =
  '{"adapter":"micropython","pinChoice":{"board":"esp32","pins":{"sda":"GPIO4","scl":"22","reset":""}},"virtual":false,"isWarned":false,"confirmedLimitVolts":20,"chip":"PCA8539","profile":"profile.a","wantsConnection":true,"pattern":"checker","mayBeOn":true,"version":2}';

test('version 1 opens whole', () => {
  const { setup, settings, ...bench } = JSON.parse(VERSION_1);
  expect(readWorkbench(VERSION_1)).toMatchObject({ ...bench, copy: { setup, settings } });
});

test('version 2 opens whole', () => {
  expect(readWorkbench(VERSION_2)).toEqual(JSON.parse(VERSION_2));
});

test.each(['', '{}', VERSION_1.replace(':1,', ':3,'), VERSION_1.replace(':9}', ':null}')])(
  'anything else is passed over: case %#',
  (text) => expect(readWorkbench(text)).toBeUndefined(),
);
