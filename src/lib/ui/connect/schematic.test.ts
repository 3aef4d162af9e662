import { expect, test } from 'vitest';
import { blankForm } from '../../../../tests/support/blank-form.ts';
import { ADAPTERS, findAdapter } from '../../adapters/registry.ts';
import { chipNamed, CHIPS } from '../../chips/registry.ts';
import { busesOf, withAdapter, withSetup } from './form.ts';
import { schematicOf } from './schematic.ts';

function draw(chip, adapter, choices) {
  const { setup } = withSetup(withAdapter(blankForm(chip), adapter, true), choices);
  const rows = chip.wiring(setup);
  return { rows, ...schematicOf(rows, adapter.capabilities.pins) };
}

const between = (value, a, b) => Math.min(a, b) <= value && value <= Math.max(a, b);
const isOn = ([x, y], { from, to }) => between(x, from[0], to[0]) && between(y, from[1], to[1]);
const endsOn = (a, b) => isOn(a.from, b) || isOn(a.to, b);

/** A resistor is 34 long. */
function terminalsOf({ kind, x, y }) {
  const far = { resistor: [x, y + 34], 'series-resistor': [x + 34, y] }[kind];
  return far ? [[x, y], far] : [[x, y]];
}

/** All that the drawn wires join to a point, as a reader would trace them. */
function netAt({ wires, marks }, point) {
  const net = new Set(wires.filter((wire) => isOn(point, wire)));
  for (const wire of net)
    for (const other of wires) if (endsOn(wire, other) || endsOn(other, wire)) net.add(other);
  const isJoined = (mark) =>
    terminalsOf(mark).some((it) => [...net].some((wire) => isOn(it, wire)));
  return marks.filter((mark) => mark.kind !== 'junction' && isJoined(mark));
}

const nameOf = ({ kind, text }) => (kind === 'vss' ? 'VSS' : text);

function joinedTo(drawing, pin) {
  const start = drawing.marks.find(({ kind, text }) => kind === 'chip-pin' && text === pin);
  return netAt(drawing, [start.x, start.y])
    .filter((mark) => mark !== start)
    .map(nameOf)
    .sort();
}

test.each([
  ['PCA8539', 'ft232h', {}, 'SCL', ['4.7 kΩ', 'AD0']],
  ['PCA8539', 'ft232h', {}, 'SDAIN', ['4.7 kΩ', 'AD1 + AD2', 'SDAOUT']],
  ['PCA8539', 'ft232h', { ignoreAck: true }, 'SDAOUT', ['open']],
  ['PCA8539', 'ft232h', {}, 'VLCDOUT', ['300 nF', 'VLCDIN, VLCDSENSE']],
  ['PCA8539', 'ft232h', { supply: 'external' }, 'VLCDIN', ['300 nF', 'V_LCD supply']],
  ['PCA8539', 'ft232h', { vdd2Volts: 5 }, 'VDD2', ['100 nF', '5 V supply']],
  ['PCA8539', 'ft232h', { vddVolts: NaN }, 'VDD1, VDD2', ['300 nF', 'VDD', 'VDD supply']],
  ['PCA8539', 'ft232h', { bus: 'spi', reads: 'none' }, 'SDO', ['open']],
  ['PCA8539', 'mcp2221', { controlPins: true }, 'PD', ['10 kΩ', 'GP1']],
  ['PCA8534A', 'ft232h', { clock: 'external', clockHz: 1536 }, 'CLK', ['1536 Hz clock']],
  ['PCA8534A', 'bridge-5v', { clock: 'external', clockFromAdapter: true }, 'CLK', ['D9']],
  ['PCF8553', 'ft232h', { bus: 'spi' }, 'SDIO', ['4.7 kΩ']],
])('%s on %s with %j: %s is joined to %j', (chip, adapter, choices, pin, expected) => {
  const drawing = draw(chipNamed(chip), findAdapter(adapter), choices);
  expect(joinedTo(drawing, pin)).toEqual(expected);
});

const CHOICES = [
  {},
  { controlPins: true, supply: 'external', clock: 'external', vdd2Volts: 5, cascade: 2 },
  { controlPins: true, ignoreAck: true, clock: 'external', clockFromAdapter: true },
];

test.each(CHIPS)('$id: the diagram joins what the table joins, and shorts nothing', (chip) => {
  for (const adapter of ADAPTERS)
    for (const bus of busesOf({ adapter, chip }))
      for (const choices of CHOICES) {
        const drawing = draw(chip, adapter, { ...choices, bus });
        for (const row of drawing.rows.filter((it) => !it.seriesResistor)) {
          const joined = joinedTo(drawing, row.pin);
          expect(joined).toContain(row.to ?? adapter.capabilities.pins[row.signal]);
          if (row.to !== 'VDD' && row.supply !== 'VDD') expect(joined).not.toContain('VDD');
          if (row.to !== 'VSS' && row.signal !== 'ground') expect(joined).not.toContain('VSS');
          if (row.capacitor) expect(row.note).toContain(row.capacitor);
          if (!row.pull) continue;
          const { x, y } = drawing.marks.find(
            (it) => it.kind === 'chip-pin' && it.text === row.pin,
          );
          const resistor = netAt(drawing, [x, y]).find(({ kind }) => kind === 'resistor');
          const ends = terminalsOf(resistor).flatMap((end) => netAt(drawing, end).map(nameOf));
          expect(ends).toContain(row.pull.to);
          expect(row.note).toContain(resistor.text);
        }
      }
});
