/** The data table of Logic 2. Every analyzer of the capture has rows in it. */
import { lineError } from '../../files/text/text.ts';
import type { I2cPhase, Recording } from '../recording.ts';
import { hasHeadings, Table } from './columns.ts';
import { isAckState, isRefusal, NO_ADDRESS, type Format } from './format.ts';
import { numberReader } from './radix.ts';
import { SpiWords } from './spi-words.ts';

export const TABLE_HEADINGS = ['start_time', 'name', 'type'];

type RowTaker = (type: string, cells: readonly string[], line: number, atUs: number) => void;

interface Analyzer {
  readonly take: RowTaker;
  readonly end?: () => void;
}

/** The types of row that only an I²C or SPI analyzer has. Others have `data` and `error` too. */
const BUS_OF = new Map([
  ...['start', 'address', 'stop'].map((type) => [type, i2cAnalyzer] as const),
  ...['enable', 'result', 'disable'].map((type) => [type, spiAnalyzer] as const),
]);
const SKIPPED_ANALYZER: Analyzer = { take() {} };

export const saleaeTable: Format = {
  name: 'Logic 2 data table',
  addresses: '7',
  recognises: (text) => hasHeadings(text, TABLE_HEADINGS),
  open(recording, opening) {
    const table = new Table(opening, TABLE_HEADINGS);
    const nameIn = table.column('name');
    const typeIn = table.column('type');
    const ackIn = table.column('ack');
    const analyzers = new Map<string, Analyzer>();

    const take = table.rows(recording, (cells, line, atUs) => {
      const name = nameIn(cells);
      const type = typeIn(cells).trim().toLowerCase();
      let analyzer = analyzers.get(name);
      if (!analyzer) {
        const open = type === 'data' && ackIn(cells) ? i2cAnalyzer : BUS_OF.get(type);
        if (!open) return;
        const sample = table.sample().filter((it) => nameIn(it) === name);
        analyzer = recording.includesAnalyzer(name, line)
          ? open(recording, table, sample)
          : SKIPPED_ANALYZER;
        analyzers.set(name, analyzer);
      }
      analyzer.take(type, cells, line, atUs);
    });
    const end = (): void => {
      for (const analyzer of analyzers.values()) analyzer.end?.();
      if (analyzers.size > 1) recording.traffic.sort((a, b) => a.line - b.line);
    };
    return { take, end };
  },
};

function i2cAnalyzer(recording: Recording, table: Table, sample: string[][]): Analyzer {
  const addressIn = table.column('address');
  const dataIn = table.column('data');
  const ackIn = table.column('ack');
  const readIn = table.column('read');
  const valueOf = numberReader(
    recording,
    sample.flatMap((it) => [addressIn(it), dataIn(it)]),
  );
  let phase: I2cPhase | undefined;
  let startUs: number | undefined;
  let isJoined = false;

  const take: RowTaker = (type, cells, line, atUs) => {
    const ack = ackIn(cells);
    if (type === 'data') {
      const data = dataIn(cells);
      if (!data) return recording.warn(line, 'the row has no "data", and is left out.');
      if (!phase) return recording.warn(line, NO_ADDRESS);
      if (ack !== 'true' && isRefusal(ack)) phase.refusedAt ??= phase.bytes.length;
      return recording.addByte(phase.bytes, valueOf(data, line), line);
    }
    phase = undefined;
    if (type === 'start') startUs = atUs;
    else if (type === 'stop') isJoined = false;
    else if (type === 'address' && addressIn(cells)) {
      if (!readIn(cells) && isAckState(ack))
        throw lineError({ line }, 'the address has no "read" cell, so its direction is not known.');
      phase = recording.phase({
        line,
        atUs: startUs ?? atUs,
        address: valueOf(addressIn(cells), line),
        isRead: /true/i.test(readIn(cells)),
        isJoined,
        hasAcks: isAckState(ack),
        isRefused: isRefusal(ack),
      });
      startUs = undefined;
      isJoined = true;
    } else recording.warn(line, 'the row has no "address" and no "data", and is left out.');
  };
  return { take };
}

/** A capture without the chip-select channel has no `enable` and `disable` rows. */
function spiAnalyzer(recording: Recording, table: Table, sample: string[][]): Analyzer {
  const mosiIn = table.column('mosi');
  const misoIn = table.column('miso');
  const valueOf = numberReader(
    recording,
    sample.flatMap((it) => [mosiIn(it), misoIn(it)]),
  );
  const words = new SpiWords(recording, valueOf);
  return {
    take(type, cells, line, atUs) {
      if (type === 'result') words.add(line, atUs, mosiIn(cells), misoIn(cells));
      else if (type === 'error') recording.warn(line, 'the analyzer reports an error.');
      else words.markBoundary();
    },
    end: () => words.end(),
  };
}
