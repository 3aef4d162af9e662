/** The exports of Saleae's Logic 1 and 2. */
import { cellsIn, hasHeadings, numberReader, rowsOf, type Row } from './columns.ts';
import { longestGapUs } from './pauses.ts';
import type { Frame, Phase, Reader, Recording } from './recording.ts';

const TIME = 'time [s]';
/**
 * A read that follows a write by more than this many byte gaps is taken to have had a STOP before
 * it.
 */
const RESTART_GAPS = 5;

const isRefusal = (text: string): boolean => /^(nak|nack|false)/i.test(text.trim());

/** Logic 1 steps the packet ID at each boundary; Logic 2 leaves it at 0. */
const varies = (rows: readonly Row[]): boolean =>
  new Set(rows.map(({ cells }) => cells[0]).filter(Boolean)).size > 1;

/**
 * Reads SPI words from rows of three cells: a mark that changes with each frame, MOSI and MISO.
 * Without marks, pauses separate the frames.
 */
function readWords(rows: readonly Row[], recording: Recording, areMarked: boolean): void {
  if (rows.length === 0) return;
  const valueOf = numberReader(recording, cellsIn(rows, 1));
  const mostUs = areMarked ? Infinity : longestGapUs(recording, 'spi', rows);
  let frame: Frame | undefined;
  rows.forEach(({ line, atUs, cells: [mark, mosi, miso] }, index) => {
    const last = rows[index - 1];
    const isNew = !last || atUs - last.atUs > mostUs || (areMarked && mark !== last.cells[0]);
    if (!frame || isNew) frame = recording.frame({ line, atUs });
    if (mosi) recording.add(frame.mosi, [valueOf(mosi, line)], line);
    if (miso) recording.add(frame.miso, [valueOf(miso, line)], line);
  });
}

export const saleaeSpi: Reader = {
  name: 'Saleae SPI analyzer export',
  addresses: '7',
  recognises: (text) => hasHeadings(text, TIME, 'mosi', 'packet id'),
  read(lines, recording) {
    const rows = rowsOf(lines, recording, TIME, ['packet id', 'mosi', 'miso']);
    readWords(rows, recording, varies(rows));
  },
};

/** This export has a row for each data byte, and a row without data for a refused address. */
export const saleaeI2c: Reader = {
  name: 'Saleae I²C analyzer export',
  addresses: 'either',
  recognises: (text) => hasHeadings(text, TIME, 'address', 'data', 'read/write'),
  read(lines, recording) {
    const rows = rowsOf(lines, recording, TIME, [
      'packet id',
      'address',
      'data',
      'read/write',
      'ack/nak',
    ]);
    const valueOf = numberReader(recording, cellsIn(rows, 1, 3));
    const hasPackets = varies(rows);
    const mostUs = hasPackets ? Infinity : longestGapUs(recording, 'i2c', rows);
    let phase: Phase | undefined;

    rows.forEach(
      ({ line, atUs, cells: [packet, spelled = '', data, direction = '', ack = ''] }, index) => {
        if (!/^\s*[rw]/i.test(direction))
          return recording.warn(line, 'the row is cut short, and left out.');
        const address = valueOf(spelled, line);
        const isRead = /^\s*r/i.test(direction);
        const last = rows[index - 1];
        const gapUs = atUs - (last?.atUs ?? atUs);
        const isSame =
          phase?.address === address &&
          phase.isRead === isRead &&
          (!hasPackets || packet === last?.cells[0]);
        if (!phase || !data || !isSame || gapUs > mostUs) {
          phase = recording.phase({
            line,
            atUs,
            address,
            isRead,
            isJoined: gapUs <= RESTART_GAPS * mostUs,
            isRefused: !data,
          });
        }
        if (data && isRefusal(ack)) phase.refusedAt ??= phase.bytes.length;
        if (data) recording.add(phase.bytes, [valueOf(data, line)], line);
        if (!data || (isRead && isRefusal(ack))) phase = undefined;
      },
    );
  },
};

export const saleaeTable: Reader = {
  name: 'Logic 2 data table',
  addresses: '7',
  recognises: (text) => hasHeadings(text, 'start_time', 'type', 'name'),
  read(lines, recording) {
    const all = rowsOf(lines, recording, 'start_time', [
      'name',
      'type',
      'ack',
      'read',
      'address',
      'data',
      'mosi',
      'miso',
    ]);
    const analyzers = new Map<string, Row[]>();
    for (const row of all) {
      const [name = ''] = row.cells;
      const rows = analyzers.get(name) ?? [];
      rows.push(row);
      analyzers.set(name, rows);
    }
    for (const [name, rows] of analyzers) {
      const has = (type: string): boolean => rows.some((row) => typeOf(row) === type);
      if (has('address') && recording.hears(name)) readI2cRows(rows, recording);
      else if (has('result') && recording.hears(name)) readSpiRows(rows, recording);
    }
    recording.traffic.sort((a, b) => a.line - b.line);
  },
};

const typeOf = ({ cells }: Row): string | undefined => cells[1]?.trim().toLowerCase();

function readI2cRows(rows: readonly Row[], recording: Recording): void {
  const valueOf = numberReader(recording, cellsIn(rows, 4, 6));
  let phase: Phase | undefined;
  let start: Row | undefined;
  let isJoined = false;
  for (const row of rows) {
    const { line, cells } = row;
    const [, , ack = '', read = '', address = '', data = ''] = cells;
    const type = typeOf(row);
    if (type === 'start') {
      start = row;
      phase = undefined;
    } else if (type === 'stop') {
      isJoined = false;
      phase = undefined;
    } else if (type === 'address' && address) {
      const { atUs } = start ?? row;
      phase = recording.phase({
        line,
        atUs,
        address: valueOf(address, line),
        isRead: /true/i.test(read),
        isJoined,
        isRefused: isRefusal(ack),
      });
      start = undefined;
      isJoined = true;
    } else if (phase && data) {
      if (isRefusal(ack)) phase.refusedAt ??= phase.bytes.length;
      recording.add(phase.bytes, [valueOf(data, line)], line);
    } else recording.warn(line, 'a byte is cut off or has no address before it, and is left out.');
  }
}

/**
 * Chip-select edges separate the frames. A capture without that channel has no `enable` rows, and
 * pauses separate its frames.
 */
function readSpiRows(rows: readonly Row[], recording: Recording): void {
  let edges = 0;
  const words = rows.flatMap((row) => {
    if (typeOf(row) === 'result') return { ...row, cells: [`${edges}`, ...row.cells.slice(6)] };
    if (typeOf(row) === 'error') recording.warn(row.line, 'the analyzer reports an error.');
    else edges++;
    return [];
  });
  readWords(words, recording, edges > 0);
}

const SETUP = /^Setup (Write|Read) to \[(.+)\] \+ (\w+)/i;
const BYTE = /^(.+) \+ (?:ACK|NAK|Missing)/i;

export const saleaeSearch: Reader = {
  name: 'Logic 1 search results',
  addresses: 'usually 8',
  recognises: (text) => hasHeadings(text, TIME, 'decoded protocol result'),
  read(lines, recording) {
    const rows = rowsOf(lines, recording, TIME, [
      'analyzer name',
      'decoded protocol result',
    ]).filter(({ cells }) => recording.hears(cells[0] ?? ''));
    const words: Row[] = [];
    const bytes = rows.flatMap((row) => {
      const text = row.cells[1] ?? '';
      const [, direction, address, ack = ''] = SETUP.exec(text) ?? [];
      const cell = address ?? BYTE.exec(text)?.[1];
      if (cell) return { ...row, cell, direction, ack };
      // The semicolon between MOSI and MISO may also be the file's delimiter, so search the whole
      // line.
      const wordAfter = (name: string): string =>
        new RegExp(`${name}: ('.'|[^\\s"]+?)(?=;?(?:\\s|"|$))`, 'i').exec(
          lines[row.line - 1] ?? '',
        )?.[1] ?? '';
      if (/^M(OSI|ISO):/i.test(text))
        words.push({ ...row, cells: ['', wordAfter('MOSI'), wordAfter('MISO')] });
      else recording.skipped.push(row.line);
      return [];
    });

    const valueOf = numberReader(
      recording,
      bytes.map(({ cell }) => cell),
    );
    let phase: Phase | undefined;
    for (const { line, atUs, cell, direction, ack } of bytes) {
      const value = valueOf(cell, line);
      if (direction)
        phase = recording.phase({
          line,
          atUs,
          address: value,
          isRead: /^r/i.test(direction),
          isRefused: isRefusal(ack),
        });
      else if (phase) recording.add(phase.bytes, [value], line);
      else recording.warn(line, 'a byte has no address before it, and is left out.');
    }
    readWords(words, recording, false);
    recording.traffic.sort((a, b) => a.line - b.line);
  },
};
