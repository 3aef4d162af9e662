import { hex, parseHex } from '../../src/lib/bus/hex.ts';
import { interpret } from '../../src/lib/interpreter/interpreter.ts';
import { recordingStart } from '../../src/lib/model/resets.ts';

export const SEEDED = { seed: 8539, numRuns: 200 };

export const bytes = (text) => parseHex(text);

export const written = (ops) => ops.map((op) => hex(op.write));

/**
 * Interprets transfers written as `'00 05'`, `'00 04 > 67'` (with a read) or `'spi 20 00 05'`, and
 * pin events. A number is a pause in ms; without any, the traffic has no times.
 */
export function play(chip, script, conditions = {}) {
  const timed = script.some((item) => typeof item === 'number');
  const result = {
    state: recordingStart(chip, conditions.cascade),
    decoded: [],
    findings: [],
    reading: undefined,
  };
  let atUs = timed ? 0 : undefined;
  for (const item of script) {
    if (typeof item === 'number') {
      atUs += item * 1000;
      continue;
    }
    const event = typeof item === 'string' ? transfer(chip, item, conditions) : item;
    const next = interpret(chip, conditions, result.state, { ...event, atUs });
    result.state = next.state;
    result.reading = next.reading;
    result.decoded.push(...next.decoded);
    result.findings.push(...next.findings);
  }
  const rules = [...new Set(result.findings.map(({ rule }) => rule))];
  return { ...result, rules, fields: result.state.registers.knownFields() };
}

function transfer(chip, text, { address = chip.addresses[0] }) {
  const [write, read = ''] = text.replace('spi', '').split('>');
  const kind = text.startsWith('spi') ? 'spi' : 'i2c';
  return { kind, address, write: bytes(write), read: bytes(read) };
}
