/** Transfers and sequences as C statements. */
import { PIN_NAMES, type BusOp, type I2cOp, type SpiOp } from '../../bus/ops.ts';
import { dummyBytes } from '../../codec/readings.ts';
import { pack } from '../../model/bit-pattern.ts';
import type { Step } from '../../model/steps.ts';
import { literal, plain, RAM_DATA, type ExportProgram } from './program.ts';

const POLL_MS = 20;
const BYTES_PER_LINE = 12;

export const comment = (text: string): string => `/* ${plain(text)} */`;

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

export const block = (head: string, body: readonly string[], tail = '}'): string[] => [
  `${head} {`.trim(),
  ...indented(body),
  tail,
];

export const inLines = (items: readonly string[], most = BYTES_PER_LINE): string[] =>
  Array.from(
    { length: Math.ceil(items.length / most) },
    (_, line) => `${items.slice(line * most, (line + 1) * most).join(', ')},`,
  );

/** A line for each byte with its meaning; RAM data stands several to a line. */
export function byteLines(program: ExportProgram, op: I2cOp | SpiOp): string[] {
  const meanings = program.meanings(op);
  const dataAt = meanings.includes(RAM_DATA) ? meanings.indexOf(RAM_DATA) : meanings.length;
  const bytes = Array.from(op.write, literal);
  return [
    ...meanings.slice(0, dataAt).map((meaning, index) => `${bytes[index]}, ${comment(meaning)}`),
    ...inLines(bytes.slice(dataAt)).map((line) => `${line} ${comment(RAM_DATA)}`),
  ];
}

/** A constant table, which has to be read with `lcd_fetch_`. */
export const table = (declaration: string, rows: readonly string[]): string[] =>
  block(`static const ${declaration} LCD_FLASH_ =`, rows, '};');

/** A cascade can go on at the next address. An address below the module's is not a chip's. */
export function addressOf({ plan }: ExportProgram, op: I2cOp | SpiOp): string {
  if (op.kind === 'spi') return '0';
  const offset = op.address - plan.setup.address;
  if (offset < 0) return literal(op.address);
  return offset === 0 ? 'LCD_ADDRESS' : `LCD_ADDRESS + ${offset}`;
}

/**
 * The C statements for one op, which reads into `reply`. A failure returns from the C function,
 * unless `carriesOn` is set.
 */
export function opLines(program: ExportProgram, op: BusOp, carriesOn = false): string[] {
  if (op.kind === 'pin')
    return [`bus->set_pin(bus->context, LCD_PIN_${PIN_NAMES[op.pin]}, ${Number(op.high)});`];
  const written = op.write.length > 0 ? 'bytes, sizeof bytes' : 'NULL, 0';
  const call = `lcd_send_(bus, ${addressOf(program, op)}, ${written}, ${op.readLength > 0 ? 'reply, sizeof reply' : 'NULL, 0'})`;
  const mayFail = carriesOn || (op.kind === 'i2c' && op.mayNack);
  const statement = mayFail ? `(void)${call};` : `if (${call}) return LCD_BUS_ERROR;`;
  if (op.write.length === 0) return [statement];
  return block('', [...table('uint8_t bytes[]', byteLines(program, op)), statement]);
}

export const replyLine = (ops: readonly BusOp[]): string =>
  `uint8_t reply[${Math.max(...ops.map((op) => (op.kind === 'pin' ? 0 : op.readLength)))}];`;

export function stepLines(program: ExportProgram, step: Step, carriesOn = false): string[] {
  if (step.kind === 'ask' || step.kind === 'clock')
    return [comment(`Your code must do this: ${step.title}. ${step.why}`)];
  const title = comment(`${step.title}. ${step.why}`);
  if (step.kind === 'check') return carriesOn ? [] : [title, ...checkLines(program, step)];
  const wait =
    step.kind === 'send' && step.waitMs ? [`bus->delay_ms(bus->context, ${step.waitMs});`] : [];
  return [title, ...step.ops.flatMap((op) => opLines(program, op, carriesOn)), ...wait];
}

function checkLines(
  program: ExportProgram,
  { ops, expect, deadlineMs }: Step & { kind: 'check' },
): string[] {
  const { chip, setup } = program.plan;
  const skipped = dummyBytes(chip, setup, 'status');
  const read = ops.find((op) => op.kind !== 'pin' && op.readLength > 0);
  const { emcCode, status = [] } = chip.readout ?? {};
  const address = read?.kind === 'i2c' ? read.address : setup.address;
  const expected = {
    ...expect,
    ...(emcCode && { [emcCode.symbol]: emcCode.expected(setup.bus, address) }),
  };

  const tests = status.flatMap((pattern, index) => {
    const bitsOf = (valueOf: (symbol: string) => number): number =>
      pack({ ...pattern, fixedBits: 0 }, valueOf);
    const mask = bitsOf((symbol) => (symbol in expected ? -1 : 0));
    const value = bitsOf((symbol) => expected[symbol] ?? 0);
    return mask ? `(reply[${skipped + index}] & ${literal(mask)}) == ${literal(value)}` : [];
  });
  const reading = [
    replyLine(ops),
    ...ops.flatMap((op) => opLines(program, op)),
    'int matches = 1;',
    ...tests.map((test) => `matches &= ${test};`),
  ];
  if (!deadlineMs) return block('', [...reading, 'if (!matches) return LCD_STATUS_ERROR;']);
  return block(`for (unsigned waited_ms = 0;; waited_ms += ${POLL_MS})`, [
    ...reading,
    'if (matches) break;',
    `if (waited_ms >= ${deadlineMs}) return LCD_STATUS_ERROR;`,
    `bus->delay_ms(bus->context, ${POLL_MS});`,
  ]);
}
