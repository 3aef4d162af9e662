import { expect, test } from 'vitest';
import { encodeCommand, encodeFields, writeOp } from '../../src/lib/codec/encode.ts';
import { carries, unknownRegisters } from '../../src/lib/model/fields.ts';
import { play, written } from './traffic.ts';

/** Checks rows of `[command, fields, bytes]`, typed from a data sheet, both ways and on each bus. */
export function testCommandTable(chip, rows, spiHeader = '20 ') {
  const commandsOf = (name, fields) =>
    chip.commands.filter(
      (command) =>
        command.name === name &&
        (Object.keys(fields).length === 0 ||
          Object.keys(fields).some((it) => carries(command, it))),
    );

  test.each(rows)('%s %o is %s', (name, fields, bytes) => {
    const registers = unknownRegisters(chip).with(fields);
    const payloads = commandsOf(name, fields).flatMap((it) =>
      it.at ? encodeFields(chip, fields, registers) : encodeCommand(chip, it, registers),
    );
    for (const bus of Object.keys(chip.maxSpeedHz)) {
      const onWire = bus === 'spi' ? spiHeader + bytes : bytes;
      expect(written([writeOp(chip, { bus, address: 0 }, payloads)])).toEqual([onWire]);

      const result = play(chip, [bus === 'spi' ? `spi ${onWire}` : onWire]);
      expect(result.decoded.at(-1).split(' ')[0]).toBe(name);
      expect(result.rules).not.toContain('undefined-code');
      if (!name.match(/pointer-[ML]SB/)) expect(result.fields).toMatchObject(fields);
    }
  });

  test('the rows above cover the whole table', () => {
    const covered = new Set(rows.flatMap(([name, fields]) => commandsOf(name, fields)));
    expect(chip.commands.filter((command) => !covered.has(command))).toEqual([]);
  });
}
