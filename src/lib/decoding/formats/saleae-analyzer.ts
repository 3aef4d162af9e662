/** The exports of Saleae's I²C and SPI analyzers, from Logic 1 and 2. */
import { lineError } from '../../files/text/text.ts';
import { checkTransferCount } from '../../files/traces/limits.ts';
import { checkedByte, type I2cPhase, type Recording } from '../recording.ts';
import { hasHeadings, Table } from './columns.ts';
import { isAckState, isRefusal, type Format } from './format.ts';
import { longestI2cGapUs } from './pauses.ts';
import { numberReader } from './radix.ts';
import { SpiWords } from './spi-words.ts';
import { NONE, TimedRows } from './timed-rows.ts';

export const I2C_HEADINGS = ['Time [s]', 'Address', 'Data', 'Read/Write'];
export const SPI_HEADINGS = ['Time [s]', 'Packet ID', 'MOSI'];

/**
 * A read that follows a write by more than this many byte gaps is taken to have had a STOP before
 * it.
 */
const RESTART_GAPS = 5;
/** The bits of a row's mark. */
const MARK = { read: 1, hasAck: 2, refused: 4, newPacket: 8 };

/**
 * Makes a test of whether a row begins a new packet. Logic 1 steps the packet ID at each boundary;
 * Logic 2 leaves it at 0.
 */
function packetWatcher(table: Table): (cells: readonly string[]) => boolean {
  const packetIn = table.column('Packet ID');
  let last = '';
  return (cells) => {
    const before = last;
    const packet = packetIn(cells);
    last = packet || last;
    return before !== '' && packet !== '' && packet !== before;
  };
}

export const saleaeSpi: Format = {
  name: 'Saleae SPI analyzer export',
  addresses: '7',
  recognises: (text) => hasHeadings(text, SPI_HEADINGS),
  open(recording, opening) {
    const table = new Table(opening, SPI_HEADINGS);
    const mosiIn = table.column('MOSI');
    const misoIn = table.column('MISO');
    const valueOf = numberReader(
      recording,
      table.sample().flatMap((it) => [mosiIn(it), misoIn(it)]),
    );
    const isNewPacket = packetWatcher(table);
    const words = new SpiWords(recording, valueOf);
    return {
      take: table.rows(recording, (cells, line, atUs) => {
        if (isNewPacket(cells)) words.markBoundary();
        words.add(line, atUs, mosiIn(cells), misoIn(cells));
      }),
      end: () => words.end(),
    };
  },
};

/** This export has a row for each data byte, and a row without data for a refused address. */
export const saleaeI2c: Format = {
  name: 'Saleae I²C analyzer export',
  addresses: 'either',
  recognises: (text) => hasHeadings(text, I2C_HEADINGS),
  open(recording, opening) {
    const table = new Table(opening, I2C_HEADINGS);
    const addressIn = table.column('Address');
    const dataIn = table.column('Data');
    const directionIn = table.column('Read/Write');
    const ackIn = table.column('ACK/NAK', 'ACK/NACK', 'ACK');
    const valueOf = numberReader(
      recording,
      table.sample().flatMap((it) => [addressIn(it), dataIn(it)]),
    );
    const isNewPacket = packetWatcher(table);
    const rows = new TimedRows();
    let packets = 0;

    const take = table.rows(recording, (cells, line, at) => {
      const direction = directionIn(cells).trim();
      if (!/^[rw]/i.test(direction))
        return recording.warn(line, 'the row is cut short, and left out.');
      const address = valueOf(addressIn(cells), line);
      if (!(address >= 0 && address <= 0xff))
        throw lineError({ line }, 'the address is not a number of 8 bits.');
      const data = dataIn(cells);
      const ack = ackIn(cells).trim();
      const isNew = isNewPacket(cells);
      if (isNew) checkTransferCount(++packets, line);
      const mark =
        (/^r/i.test(direction) ? MARK.read : 0) |
        (isAckState(ack) ? MARK.hasAck : 0) |
        (isRefusal(ack) || (!data && !isAckState(ack)) ? MARK.refused : 0) |
        (isNew ? MARK.newPacket : 0);
      const second = data ? checkedByte(valueOf(data, line), line) : NONE;
      rows.push({ line, at, first: address, second, mark });
    });
    return { take, end: () => recordPhases(rows, recording, packets > 0) };
  },
};

function recordPhases(rows: TimedRows, recording: Recording, hasPackets: boolean): void {
  const mostUs = hasPackets ? Infinity : longestI2cGapUs(recording, rows);
  let phase: I2cPhase | undefined;
  for (let index = 0; index < rows.length; index++) {
    const { line, at: atUs, first: address, second: data, mark } = rows.row(index);
    const isRead = (mark & MARK.read) !== 0;
    const isRefused = (mark & MARK.refused) !== 0;
    const gapUs = rows.gapBefore(index);
    const goesOn =
      phase?.address === address &&
      phase.isRead === isRead &&
      !(mark & MARK.newPacket) &&
      gapUs <= mostUs;
    if (!phase || !goesOn || data === NONE) {
      const isJoined = gapUs <= RESTART_GAPS * mostUs;
      const hasAcks = (mark & MARK.hasAck) !== 0;
      phase = recording.phase({
        line,
        atUs,
        address,
        isRead,
        isJoined,
        hasAcks,
        isRefused: isRefused && data === NONE,
      });
    }
    if (data !== NONE) {
      if (isRefused) phase.refusedAt ??= phase.bytes.length;
      recording.addByte(phase.bytes, data, line);
    }
    if (data === NONE || (isRead && isRefused)) phase = undefined;
  }
}
