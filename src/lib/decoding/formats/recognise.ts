/** Chooses a format on the evidence of a file's opening lines, or says why none fits. */
import { FileError } from '../../files/text/text.ts';
import { busPirate, busPirateLog } from './bus-pirate.ts';
import { headingsIn } from './columns.ts';
import { events, saleaeSearch } from './events.ts';
import type { Format } from './format.ts';
import { hexLines, holdsHexLines, startsWithAddress } from './hex-lines.ts';
import { i2cTools } from './i2c-tools.ts';
import { linuxTrace } from './linux-trace.ts';
import { I2C_HEADINGS, saleaeI2c, saleaeSpi, SPI_HEADINGS } from './saleae-analyzer.ts';
import { saleaeTable, TABLE_HEADINGS } from './saleae-table.ts';
import { saleaeTerminal } from './saleae-terminal.ts';
import { sigrok } from './sigrok.ts';
import { totalPhase } from './total-phase.ts';
import type { Recording } from '../recording.ts';
import { looksLikeTraffic, quoted } from './skipped.ts';
import { isArrayRow, isCode, SOURCE_CODE_ADVICE } from './source-code.ts';

/** One line is enough to tell these. */
const WITH_HEADER = [saleaeI2c, saleaeSpi, saleaeTable, saleaeSearch, totalPhase];
/** No language has lines like theirs, so they are taken even among source code. */
const WITH_OWN_WORDS = [events, sigrok, saleaeTerminal, linuxTrace, i2cTools, busPirateLog];
const SNIFFED_CHARACTERS = 2000;

export function recognise(lines: readonly string[], recording: Recording): Format {
  const { chip } = recording;
  const opening = lines.map((line) => line.slice(0, SNIFFED_CHARACTERS));
  const countOf = (format: Format): number =>
    opening.filter((line) => format.recognises(line, chip)).length;
  const announced = WITH_HEADER.find(countOf);
  if (announced) return announced;

  const holdsCode = opening.some(isCode);
  // A note may quote another format, so the format that matches the most lines wins. Bare hex has
  // no words of its own, and only the chip's address speaks for it.
  const [likeliest] = [
    ...[...WITH_OWN_WORDS, busPirate].map((format) => ({ format, count: countOf(format) })),
    {
      format: hexLines,
      count: opening.filter((line) => startsWithAddress(line, chip, holdsCode)).length,
    },
  ]
    .filter(({ format, count }) => count > 0 && !(holdsCode && format === busPirate))
    .sort((a, b) => b.count - a.count);
  if (likeliest && likeliest.format !== hexLines) return likeliest.format;
  const holdsArray = !recording.overrules.firstByte && opening.some(isArrayRow);
  if ((holdsCode || holdsArray) && !likeliest) throw new FileError(SOURCE_CODE_ADVICE);
  if (holdsHexLines(opening, recording)) return hexLines;
  throw new FileError(tableProblem(opening) ?? unknownFormat(opening));
}

const TABLES = [
  { name: 'an I²C analyzer export', headings: I2C_HEADINGS },
  { name: 'an SPI analyzer export', headings: SPI_HEADINGS },
  { name: 'a Logic 2 data table', headings: TABLE_HEADINGS },
];

/** What is wrong with a table that is none of the known exports. */
function tableProblem(opening: readonly string[]): string | undefined {
  const header = opening.findIndex((line) => {
    const headings = headingsIn(line);
    return (
      headings.length > 1 &&
      !headings.some((it) => /^[-\d]/.test(it) && !/^\d+$/.test(it)) &&
      headings.some((it) => /^(time|start_time|address|mosi|logic)\b/.test(it))
    );
  });
  const [first = '', row = ''] = opening.slice(Math.max(header, 0));
  const isLevel = (cell: string): boolean => cell === '0' || cell === '1';
  const levels = headingsIn(row).slice(1);
  const hasLevels = header >= 0 && levels.length > 0 && levels.every(isLevel);
  if (hasLevels || opening.some((line) => /^(; CSV.* libsigrok|\$timescale)/.test(line)))
    return 'This export holds the edges of the signals in a form that cogbench does not read. Save a session (.sr) or a VCD, or add an I²C or SPI analyzer and export its data table.';
  if (header < 0) return undefined;

  const present = headingsIn(first);
  const [nearest] = TABLES.map(({ name, headings }) => ({
    name,
    missing: headings.filter((it) => !present.includes(it.toLowerCase())),
    found: headings.filter((it) => present.includes(it.toLowerCase())).length,
  })).sort((a, b) => b.found - a.found);
  const missing = nearest?.missing.map((it) => `"${it}"`).join(', ');
  return `The table's headings are ${quoted(first)}. To read it as ${nearest?.name}, these columns are missing: ${missing}. In Logic 2, export the data table with all its columns.`;
}

function unknownFormat(opening: readonly string[]): string {
  const example = opening.find(looksLikeTraffic);
  const known =
    'The file contains no transfers in a format that cogbench knows: a trace, a Saleae export, sigrok text, a Total Phase script, a Linux i2c trace, i2c-tools or Bus Pirate lines, or lines of hex.';
  if (example === undefined) return known;
  return `${known} If lines such as ${quoted(example)} are traffic, write each transfer on a line of its own, in hex and with its address first: 70 C8 E0.`;
}
