/** Boards that MicroPython runs on, each with pins that are free on it. */
import type { Signal } from '../../bus/adapter.ts';

/** The signals that the user gives a pin. */
export type PinSignal = Exclude<Signal, 'ground' | 'clock' | 'adc'>;

/** Pins as they were typed. An empty RST or PD is not wired. */
export type PinTexts = Readonly<Partial<Record<PinSignal, string | undefined>>>;

export interface BoardPreset {
  readonly id: string;
  readonly name: string;
  /** Matches `sys.platform`, a space and `os.uname().machine`. */
  readonly identity: RegExp;
  /** What the board's pinout prints before a pin's number. */
  readonly pinPrefix: string;
  readonly pins: PinTexts;
  /** These carry the flash or the link to the computer, so driving one hangs the board. */
  readonly reservedPins?: readonly number[];
  readonly inputOnlyPins?: readonly number[];
}

export const OTHER_BOARD: BoardPreset = {
  id: 'other',
  name: 'Another board',
  identity: /^/,
  pinPrefix: 'Pin ',
  pins: {},
};

/** The ESP32 presets keep off the strapping pins, where a pull resistor would change how it boots. */
export const BOARDS: readonly [BoardPreset, ...BoardPreset[]] = [
  {
    id: 'pico',
    name: 'Pico, Pico 2',
    identity: /^rp2 /,
    pinPrefix: 'GP',
    pins: {
      sda: '4',
      scl: '5',
      sck: '18',
      mosi: '19',
      miso: '16',
      cs: '17',
      reset: '20',
      powerDown: '21',
    },
  },
  {
    id: 'esp32',
    name: 'ESP32',
    identity: /^esp32 .*with ESP32(?!-?[CHPS]\d)/,
    pinPrefix: 'GPIO',
    pins: {
      sda: '21',
      scl: '22',
      sck: '18',
      mosi: '23',
      miso: '19',
      cs: '27',
      reset: '25',
      powerDown: '26',
    },
    reservedPins: [1, 3, 6, 7, 8, 9, 10, 11],
    inputOnlyPins: [34, 35, 36, 37, 38, 39],
  },
  {
    id: 'esp32-s3',
    name: 'ESP32-S3',
    identity: /^esp32 .*with ESP32-?S3/,
    pinPrefix: 'GPIO',
    pins: {
      sda: '8',
      scl: '9',
      sck: '12',
      mosi: '11',
      miso: '13',
      cs: '10',
      reset: '4',
      powerDown: '5',
    },
    reservedPins: [19, 20, 26, 27, 28, 29, 30, 31, 32],
  },
  {
    id: 'esp32-c3',
    name: 'ESP32-C3',
    identity: /^esp32 .*with ESP32-?C3/,
    pinPrefix: 'GPIO',
    pins: {
      sda: '6',
      scl: '7',
      sck: '4',
      mosi: '6',
      miso: '5',
      cs: '7',
      reset: '3',
      powerDown: '10',
    },
    reservedPins: [12, 13, 14, 15, 16, 17, 18, 19],
  },
  {
    id: 'pyboard',
    name: 'Pyboard',
    identity: /^pyboard /,
    pinPrefix: 'Pin ',
    pins: {
      sda: 'X10',
      scl: 'X9',
      sck: 'X6',
      mosi: 'X8',
      miso: 'X7',
      cs: 'X5',
      reset: 'X3',
      powerDown: 'X4',
    },
  },
  OTHER_BOARD,
];

export const findBoard = (id: string): BoardPreset | undefined => BOARDS.find((it) => it.id === id);
