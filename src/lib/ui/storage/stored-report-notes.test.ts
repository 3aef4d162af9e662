import { expect, test } from 'vitest';
import { readReportNotes, writeReportNotes } from './stored-report-notes.ts';

const STORED = '{"version":1,"operator":"QA","serialNumber":"007","notes":"a\\nb"}';

test('version 1 is read and written', () => {
  const notes = { operator: 'QA', serialNumber: '007', notes: 'a\nb' };
  expect([readReportNotes(STORED), writeReportNotes(notes)]).toEqual([notes, STORED]);
});

test.each(['', 'null', STORED.replace(':1', ':2'), STORED.replace('"007"', '7')])(
  '%j is not taken',
  (text) => expect(readReportNotes(text)).toBeUndefined(),
);
