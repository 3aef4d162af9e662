/** Lays the rows of the wiring table out as a schematic: the adapter on the left, the chip on the right. */
import type { Capabilities } from '../../bus/adapter.ts';
import type { WiringRow } from '../../model/chip.ts';

/** Where the wires leave the adapter or a supply, and where they reach the chip. */
export const LEFT = 108;
export const RIGHT = 294;
export const WIDTH = 426;
/** The height of the upper edges of adapter and chip. */
export const TOP = 22;

const PITCH = 19;
const VDD_RAIL = 44;
/** From end to end, with its leads. */
const RESISTOR = 34;
/** The room that a part needs below its wire. */
const HANGING = 26;
/** The column in which pins of the chip are joined. */
const JOIN = RIGHT - 22;

/** Something that is drawn at a point of a wire. A resistor runs down from it, or else to the right. */
export interface WireMark {
  readonly kind:
    | 'adapter-pin'
    | 'chip-pin'
    | 'supply'
    | 'vdd'
    | 'vss'
    | 'resistor'
    | 'series-resistor'
    | 'capacitor'
    | 'junction'
    | 'open'
    | 'label';
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

/** A straight piece of wire. Wires that only cross are not joined. */
export interface Wire {
  readonly from: readonly [x: number, y: number];
  readonly to: readonly [x: number, y: number];
  readonly isSignal: boolean;
}

export interface Schematic {
  readonly marks: readonly WireMark[];
  readonly wires: readonly Wire[];
  readonly adapterBottom: number;
  readonly height: number;
}

type SignalRow = Extract<WiringRow, { signal: unknown }>;
type StrapRow = Extract<WiringRow, { to: string }>;

export function schematicOf(rows: readonly WiringRow[], pins: Capabilities['pins']): Schematic {
  const signals = rows.filter((row) => 'signal' in row);
  const straps = rows.filter((row) => 'to' in row);
  const of = (kind: StrapKind): StrapRow[] => straps.filter((row) => kindOf(row, signals) === kind);

  const sheet = new Sheet();
  drawSignals(sheet, signals, of('to-signal'), pins);
  const adapterBottom = sheet.y - 5;
  sheet.y += 22;
  for (const row of of('supply')) drawSupply(sheet, row);
  for (const row of of('to-pin')) drawLink(sheet, row);
  drawTied(sheet, of('VDD'), 'vdd');
  drawTied(sheet, of('VSS'), 'vss');
  for (const { pin, to } of of('other')) {
    sheet.mark(to === 'open' ? 'open' : 'label', JOIN, sheet.pin(pin, JOIN), to);
  }
  return { marks: sheet.marks, wires: sheet.wires, adapterBottom, height: sheet.y };
}

type StrapKind = 'supply' | 'VDD' | 'VSS' | 'to-signal' | 'to-pin' | 'other';

function kindOf({ to, supply }: StrapRow, signals: readonly SignalRow[]): StrapKind {
  if (supply) return 'supply';
  if (to === 'VDD' || to === 'VSS') return to;
  if (signals.some(({ pin }) => pin === to)) return 'to-signal';
  const isPinName = /^[A-Z\d]+$/.test(to);
  return isPinName ? 'to-pin' : 'other';
}

/** A drawing that grows downwards, pin by pin. */
class Sheet {
  readonly marks: WireMark[] = [];
  readonly wires: Wire[] = [];
  /** The height of the next pin. */
  y = TOP + PITCH;

  mark(kind: WireMark['kind'], x: number, y: number, text = ''): void {
    this.marks.push({ kind, x, y, text });
  }

  wire(from: Wire['from'], to: Wire['to'], isSignal = false): void {
    this.wires.push({ from, to, isSignal });
  }

  /** Adds a pin to the chip, with a wire that reaches left to `x`. Gives its height. */
  pin(name: string, x: number, isSignal = false): number {
    const { y } = this;
    this.mark('chip-pin', RIGHT, y, name);
    this.wire([x, y], [RIGHT, y], isSignal);
    this.y += PITCH;
    return y;
  }

  /** Joins a part to the wire that passes through a point. */
  tap(kind: WireMark['kind'], x: number, y: number, text: string): void {
    this.mark('junction', x, y);
    this.mark(kind, x, y, text);
  }
}

/** Pull-ups hang from a VDD rail above the signals. A pull-down stands on the ground wire below them. */
function drawSignals(
  sheet: Sheet,
  signals: readonly SignalRow[],
  joined: readonly StrapRow[],
  pins: Capabilities['pins'],
): void {
  const pulledUp = signals.filter(({ pull }) => pull?.to === 'VDD');
  const columnOf = (index: number): number => LEFT + 20 + 56 * index;
  if (pulledUp.length > 0) {
    sheet.mark('vdd', columnOf(0), VDD_RAIL, 'VDD');
    sheet.wire([columnOf(0), VDD_RAIL], [columnOf(pulledUp.length - 1), VDD_RAIL]);
    sheet.y = VDD_RAIL + RESISTOR + 6;
  }

  const rank = ({ signal, pull }: SignalRow): number =>
    signal === 'ground' ? 2 : Number(pull?.to === 'VSS');
  for (const row of signals.toSorted((a, b) => rank(a) - rank(b))) {
    const { pin, signal, pull, seriesResistor } = row;
    const y = sheet.pin(pin, LEFT + (seriesResistor ? RESISTOR + 50 : 0), signal !== 'ground');
    sheet.mark('adapter-pin', LEFT, y, pins[signal] ?? '?');
    if (signal === 'ground') sheet.tap('vss', JOIN - 20, y, '');
    if (seriesResistor) {
      sheet.wire([LEFT, y], [LEFT + 50, y], true);
      sheet.mark('series-resistor', LEFT + 50, y, seriesResistor);
      sheet.y += 12;
    }
    if (pull?.to === 'VDD') {
      const x = columnOf(pulledUp.indexOf(row));
      sheet.tap('resistor', x, VDD_RAIL, pull.value);
      sheet.wire([x, VDD_RAIL + RESISTOR], [x, y]);
      sheet.mark('junction', x, y);
    } else if (pull) {
      sheet.tap('resistor', columnOf(0), y, pull.value);
      sheet.y = y + RESISTOR;
      sheet.mark('junction', columnOf(0), sheet.y);
    }
    for (const other of joined.filter(({ to }) => to === pin)) {
      sheet.wire([JOIN, y], [JOIN, sheet.pin(other.pin, JOIN, true)], true);
      sheet.mark('junction', JOIN, y);
    }
  }
}

function drawSupply(sheet: Sheet, { pin, to, supply, capacitor }: StrapRow): void {
  const y = sheet.pin(pin, LEFT);
  sheet.mark('supply', LEFT, y, to);
  if (supply === 'VDD') sheet.tap('vdd', LEFT + 40, y, supply);
  if (capacitor) sheet.tap('capacitor', LEFT + 100, y, capacitor);
  sheet.y += HANGING;
}

function drawLink(sheet: Sheet, { pin, to, capacitor }: StrapRow): void {
  const y = sheet.pin(pin, capacitor ? LEFT + 100 : JOIN);
  sheet.wire([JOIN, y], [JOIN, sheet.pin(to, JOIN)]);
  if (!capacitor) return;
  sheet.mark('junction', JOIN, y);
  sheet.mark('capacitor', LEFT + 100, y, capacitor);
}

/** Pins that share a rail: VDD is drawn above the first, and VSS below the last. */
function drawTied(sheet: Sheet, rows: readonly StrapRow[], rail: 'vdd' | 'vss'): void {
  if (rows.length === 0) return;
  const x = JOIN - 20;
  sheet.y += rail === 'vdd' ? 14 : 0;
  const heights = rows.map(({ pin }) => sheet.pin(pin, x));
  const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
  sheet.wire([x, top], [x, bottom]);
  const isCorner = (y: number): boolean => y === (rail === 'vdd' ? bottom : top);
  for (const y of heights.filter((it) => !isCorner(it))) sheet.mark('junction', x, y);
  sheet.mark(rail, x, rail === 'vdd' ? top : bottom, rail === 'vdd' ? 'VDD' : '');
  sheet.y += rail === 'vss' ? 6 : 0;
}
