import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { logCsv, nextSerial, readLogRecord } from './log.ts';
import { readReferenceRecord } from './reference.ts';

test.each([
  ['0099', '0100'],
  ['A7-999-B', 'A7-1000-B'],
  ['90071992547409930', '90071992547409931'],
  ['first', ''],
])('after the serial number %s comes "%s"', (serial, next) =>
  expect(nextSerial(serial)).toBe(next),
);

const ROWS = [
  { atMs: 0, serial: '=1+1', faultyElements: 0, faults: [], vlcdVolts: 5.004 },
  {
    atMs: 60_000,
    serial: 'A,"2"',
    faultyElements: 5,
    faults: ['S3 is open.', 'Icon °C is weak.'],
    vlcdVolts: 5,
  },
];

test('the CSV has a row for each unit, and no formula', () => {
  expect(Papa.parse(logCsv(ROWS), { skipEmptyLines: true }).data).toEqual([
    ['time', 'serial', 'result', 'faulty_elements', 'vlcd_volts', 'faults'],
    ['1970-01-01T00:00:00.000Z', "'=1+1", 'pass', '0', '5', ''],
    ['1970-01-01T00:01:00.000Z', 'A,"2"', 'fail', '5', '5', 'S3 is open. Icon °C is weak.'],
  ]);
});

test('records of version 1 open', () => {
  expect(readLogRecord({ version: 1, rows: ROWS })).toEqual(ROWS);
  const probe = {
    cell: [0, 1],
    centre: [2, 3],
    points: [[2, 3]],
    rings: [[1, 2, 3, 2, 3, 4]],
    series: [0, 0.5],
    allOn: 0.5,
    atRest: -5,
  };
  const reference = {
    version: 1,
    atMs: 0,
    vlcdVolts: 5,
    exposure: { waitMs: 350, mix: [0, 1, 0], changeSize: 40 },
    unit: {
      width: 640,
      height: 480,
      frame: { segments: 40, backplanes: 4 },
      probes: [probe],
      ghosting: 0.01,
    },
  };
  expect(readReferenceRecord(reference)).toEqual(reference);
  expect(readReferenceRecord({ ...reference, version: 2 })).toBeUndefined();
});
