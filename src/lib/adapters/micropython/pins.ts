/** The user's choice of a board and its pins: how it is read, checked and named. */
import type { Bus, Pin } from '../../bus/ops.ts';
import {
  BOARDS,
  findBoard,
  OTHER_BOARD,
  type BoardPreset,
  type PinSignal,
  type PinTexts,
} from './boards.ts';

export interface PinChoice {
  /** The id of one of `BOARDS`. */
  readonly board: string;
  readonly pins: PinTexts;
}

/** What `machine.Pin` takes: a GPIO number, or a name such as X9. */
export type PinId = number | string;

export type PinProblems = Partial<Record<PinSignal, string>>;

export const ROLE_NAMES: Record<PinSignal, string> = {
  sda: 'SDA',
  scl: 'SCL',
  sck: 'SCK',
  mosi: 'MOSI',
  miso: 'MISO',
  cs: 'CS',
  reset: 'RST',
  powerDown: 'PD',
};

const BUS_ROLES: Record<Bus, readonly PinSignal[]> = {
  i2c: ['sda', 'scl'],
  spi: ['sck', 'mosi', 'miso', 'cs'],
};
const CONTROL_ROLES: readonly Pin[] = ['reset', 'powerDown'];
export const ALL_ROLES = [...BUS_ROLES.i2c, ...BUS_ROLES.spi, ...CONTROL_ROLES];

export const rolesOn = (bus: Bus): PinSignal[] => [...BUS_ROLES[bus], ...CONTROL_ROLES];

export const presetOf = ({ id, pins }: BoardPreset): PinChoice => ({ board: id, pins });

export const DEFAULT_PIN_CHOICE = presetOf(BOARDS[0]);

export const boardOf = ({ board }: PinChoice): BoardPreset => findBoard(board) ?? OTHER_BOARD;

/** A preset replaces all pins. A board without one keeps those that the user has typed. */
export function onBoard(choice: PinChoice, board: BoardPreset): PinChoice {
  if (board !== OTHER_BOARD) return presetOf(board);
  const preset = boardOf(choice).pins;
  const typed = ALL_ROLES.filter((role) => choice.pins[role] !== preset[role]);
  return { board: board.id, pins: Object.fromEntries(typed.map((it) => [it, choice.pins[it]])) };
}

/**
 * Reads 4, GP4, GPIO4 or IO4 as a number, and X9 or PB6 as a name. Only what this returns is sent
 * to the board, and it has nothing but letters, digits and underscores.
 */
export function pinId(text = ''): PinId | undefined {
  const name = text.trim().toUpperCase();
  const digits = /^(?:GP|GPIO|IO)? ?(\d{1,3})$/.exec(name)?.[1];
  if (digits !== undefined) return Number(digits);
  return /^[A-Z]\w{0,23}$/.test(name) ? name : undefined;
}

/** As the board's pinout prints it. */
export const pinLabel = (board: BoardPreset, id: PinId): string =>
  typeof id === 'number' ? `${board.pinPrefix}${id}` : id;

/** RST and PD may be left empty, unless they are among `controlPins`. */
export function pinProblems(
  choice: PinChoice,
  bus: Bus,
  controlPins: readonly Pin[] = [],
): PinProblems {
  const needed: PinSignal[] = [...BUS_ROLES[bus], ...controlPins];
  const problems: PinProblems = {};
  for (const role of rolesOn(bus)) {
    const isEmpty = !choice.pins[role]?.trim();
    if (isEmpty && !needed.includes(role)) continue;
    const problem = isEmpty ? `${ROLE_NAMES[role]} needs a pin.` : problemOf(choice, bus, role);
    if (problem) problems[role] = problem;
  }
  return problems;
}

function problemOf(choice: PinChoice, bus: Bus, role: PinSignal): string | undefined {
  const id = pinId(choice.pins[role]);
  if (id === undefined)
    return `${ROLE_NAMES[role]} takes a GPIO number such as 4, or a pin name such as X9.`;
  const board = boardOf(choice);
  const label = pinLabel(board, id);
  const isAmong = (pins: readonly PinId[] = []): boolean => pins.includes(id);
  if (isAmong(board.reservedPins))
    return `The ${board.name} needs ${label} for its flash or its link to the computer.`;
  if (isAmong(board.inputOnlyPins) && role !== 'miso')
    return `${label} is only an input, and ${ROLE_NAMES[role]} has to be driven.`;
  const rival = rolesOn(bus).find((other) => other !== role && pinId(choice.pins[other]) === id);
  return rival && `${ROLE_NAMES[role]} and ${ROLE_NAMES[rival]} are both on ${label}.`;
}

/**
 * Reads a board, pins, or a board with changes: `esp32`, `sda=4,scl=5`, `pico,rst=2,pd=`.
 * Without a board, only the pins that are named are used.
 */
export function readPinChoice(text: string): PinChoice {
  const words = text
    .replace(/\s+=/g, '=')
    .replace(/=\s+(?=\w+(?:[\s,]|$))/g, '=')
    .split(/[\s,]+/)
    .filter((word) => word !== '');
  const board = findBoard(words[0]?.toLowerCase() ?? '');
  const named: Partial<Record<PinSignal, string>> = {};
  for (const word of words.slice(board ? 1 : 0)) {
    const [, name = '', pin = ''] = /^(\w+)=(.*)$/.exec(word) ?? [];
    const role = ALL_ROLES.find((it) => ROLE_NAMES[it] === name.toUpperCase());
    if (!role) throw new Error(`"${word}" is not understood. ${syntax()}`);
    if (role in named) throw new Error(`${ROLE_NAMES[role]} is given a pin twice.`);
    named[role] = pin;
  }
  return { board: (board ?? OTHER_BOARD).id, pins: { ...board?.pins, ...named } };
}

function syntax(): string {
  const boards = BOARDS.map(({ id }) => id).join(', ');
  const signals = ALL_ROLES.map((role) => ROLE_NAMES[role].toLowerCase()).join(', ');
  return `Name a board first (${boards}), and then any pins as in sda=4 (${signals}).`;
}
