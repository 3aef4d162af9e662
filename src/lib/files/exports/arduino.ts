/** A profile as one Arduino sketch: the C header's code, joined to Wire or SPI. */
import { Refusal } from '../../model/finding.ts';
import type { Setup } from '../../model/setup.ts';
import { formatVolts } from '../../numbers/format.ts';
import type { Profile } from '../profiles/profile.ts';
import { driverCode, heading, withPrefix } from './c-header.ts';
import { block } from './c-steps.ts';
import { checkedPrefix, type ExportOptions } from './options.ts';
import { plain, ExportProgram } from './program.ts';

/** An Uno's bit-rate register overflows below the first, and most cores offer nothing above the second. */
const WIRE_HZ = { min: 32_000, max: 400_000 };

/** The parts of a sketch that depend on the bus. */
interface Port {
  readonly library: string;
  readonly wiring: string;
  readonly pins: readonly string[];
  readonly transfer: string;
  readonly begin: readonly string[];
}

const wirePort = ({ speedHz }: Setup): Port => ({
  library: 'Wire',
  wiring: 'SDA to A4 and SCL to A5, each with a pull-up to VDD',
  pins: [],
  transfer: `#if defined(BUFFER_LENGTH) && LCD_MAX_TRANSFER > BUFFER_LENGTH
#error "This board's Wire cannot hold the longest transfer. Export again with shorter transfers."
#endif

static int transfer(void *, uint8_t address, const uint8_t *write, size_t write_length,
                    uint8_t *read, size_t read_length) {
  if (write_length > 0 || read_length == 0) {
    Wire.beginTransmission(address);
    /* Bytes are written one by one, because only then does Wire report a full buffer. */
    size_t taken = 0;
    for (size_t at = 0; at < write_length; at++) taken += Wire.write(write[at]);
    if (Wire.endTransmission(read_length == 0) != 0 || taken != write_length) return 1;
  }
  if (read_length > 0 && Wire.requestFrom(address, (uint8_t)read_length) != read_length) return 1;
  for (size_t at = 0; at < read_length; at++) read[at] = (uint8_t)Wire.read();
  return 0;
}`,
  begin: [
    'Wire.begin();',
    `Wire.setClock(${Math.min(Math.max(speedHz, WIRE_HZ.min), WIRE_HZ.max)});`,
  ],
});

const spiPort = ({ speedHz }: Setup): Port => ({
  library: 'SPI',
  wiring: "the clock to D13, the module's data input to D11, and its output to D12",
  pins: ['const uint8_t CHIP_ENABLE_PIN = 10;'],
  transfer: `static int transfer(void *, uint8_t, const uint8_t *write, size_t write_length,
                    uint8_t *read, size_t read_length) {
  SPI.beginTransaction(SPISettings(${speedHz}, MSBFIRST, SPI_MODE0));
  digitalWrite(CHIP_ENABLE_PIN, LOW);
  for (size_t at = 0; at < write_length; at++) SPI.transfer(write[at]);
  for (size_t at = 0; at < read_length; at++) read[at] = SPI.transfer(0);
  digitalWrite(CHIP_ENABLE_PIN, HIGH);
  SPI.endTransaction();
  return 0;
}`,
  begin: [...asOutput('CHIP_ENABLE_PIN', 'HIGH'), 'SPI.begin();'],
});

/** The level is set first, so that the pin never shows the other one. */
const asOutput = (pin: string, level: string): string[] => [
  `digitalWrite(${pin}, ${level});`,
  `pinMode(${pin}, OUTPUT);`,
];

const say = (text: string): string => `Serial.println(F(${JSON.stringify(plain(text))}));`;

export function arduinoSketch(profile: Profile, options: ExportOptions = {}): string {
  const { setup } = profile;
  if (setup.bus === 'i2c' && setup.ignoreAck) {
    throw new Refusal(
      'Arduino\'s Wire stops at the first byte that is not acknowledged, so it cannot work with "ignore ACK". Join SDAOUT to SDAIN, use SPI, or export the C header for an I²C routine of your own.',
    );
  }
  const prefix = checkedPrefix(options.prefix);
  const program = new ExportProgram(profile, options.maxTransfer);
  const port = setup.bus === 'i2c' ? wirePort(setup) : spiPort(setup);
  const controls = controlPins(program);

  const code = `#include <${port.library}.h>
${[...port.pins, ...controls.pins, ''].join('\n')}
${driverCode(profile, program)}

${port.transfer}

static void wait_ms(void *, unsigned ms) {
  delay(ms);
}
${controls.setPin}
const lcd_bus board = {transfer, wait_ms, NULL${controls.setPin && ', set_pin'}};

${sequenceCalls(program)}

${block('void setup()', ['Serial.begin(9600);', ...controls.begin, ...port.begin, ...firstStart(program)]).join('\n')}

/* To draw, fill an lcd_frame with lcd_set or lcd_print, and give it to lcd_write_ram. */
void loop() {
  const int key = Serial.read();
  if (key == '1') start_up();
  if (key == '0') power_down();
}`;

  const instructions = [
    '',
    `On an Uno, wire ${port.wiring}.`,
    `The module's VDD is ${formatVolts(setup.vddVolts)}. A board with another logic level needs a level shifter.`,
    'In the Serial Monitor, at 9600 baud, 0 powers the module down and 1 starts it up.',
    'Send 0 before you remove a supply or upload again.',
    ...program.manualTasks('start-up').map((task) => `Before the start-up: ${plain(task)}.`),
  ];
  return `${heading(profile, instructions)}\n${withPrefix(code, prefix)}\n`;
}

/** A sketch that works, and shows nothing, looks like one that does not. */
export const arduinoNotes = ({ content }: Profile): string[] =>
  content.some((row) => row.includes('#'))
    ? []
    : [
        'The picture is blank, so this sketch lights nothing. Export a profile with a picture, or draw one in loop().',
      ];

function controlPins({ drivesPins, plan }: ExportProgram): {
  pins: string[];
  begin: string[];
  setPin: string;
} {
  if (!drivesPins) return { pins: [], begin: [], setPin: '' };
  const hasPd = plan.chip.pins.includes('powerDown');
  const pin = hasPd ? 'pin == LCD_PIN_RST ? RST_PIN : PD_PIN' : 'RST_PIN';
  return {
    pins: ['const uint8_t RST_PIN = 8;', ...(hasPd ? ['const uint8_t PD_PIN = 7;'] : [])],
    begin: [...asOutput('RST_PIN', 'HIGH'), ...(hasPd ? asOutput('PD_PIN', 'LOW') : [])],
    setPin: `
static void set_pin(void *, int${hasPd ? ' pin' : ''}, int high) {
  digitalWrite(${pin}, high ? HIGH : LOW);
}
`,
  };
}

/** A display that goes on without its clock leaves DC on the glass, so the sketch waits for one. */
const firstStart = (program: ExportProgram): string[] =>
  program.plan.setup.clock === 'external'
    ? [...program.manualTasks('start-up').map(say), say('Then send 1.')]
    : ['start_up();'];

const sequenceCalls = (program: ExportProgram): string =>
  [
    `static bool succeeded(lcd_result result) {
  if (result == LCD_BUS_ERROR) ${say('The module does not answer. Check its supply, wiring and address.')}
  if (result == LCD_STATUS_ERROR) ${say('The status is not as expected. Check the chip type, its supplies and its data output.')}
  return result == LCD_OK;
}

static void start_up() {
  if (succeeded(lcd_start_up(&board))) ${say('Started up. Send 0 to power down.')}
}
`,
    ...block('static void power_down()', [
      'if (!succeeded(lcd_power_down(&board))) return;',
      say('Powered down. Send 1 to start up.'),
      ...program.manualTasks('power-down').map(say),
    ]),
  ].join('\n');
