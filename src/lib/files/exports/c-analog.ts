/** The C functions that set V_LCD and read the temperature. */
import { broadcastOps, encodeCommand } from '../../codec/encode.ts';
import { dummyBytes, readoutOps } from '../../codec/readings.ts';
import { ones } from '../../model/bit-pattern.ts';
import { canRead, supplySetting } from '../../model/chip-limits.ts';
import { vdd2Of } from '../../model/setup.ts';
import { nearestCode, vlcdHalves, voltsOf } from '../../model/vlcd.ts';
import { vlcdRange } from '../../planning/settings-checks.ts';
import { usesDirectMode, usesPump } from '../../planning/settings.ts';
import type { Profile } from '../profiles/profile.ts';
import { addressOf, block, comment, opLines, replyLine } from './c-steps.ts';
import { literal, type ExportProgram } from './program.ts';

const SET_VLCD = 'static inline lcd_result lcd_set_vlcd(const lcd_bus *bus, long millivolts)';

const millivolts = (volts: number): number => Math.round(volts * 1000);

export function vlcdFunction(program: ExportProgram, { settings }: Profile): string[] {
  const { chip, setup, state, target } = program.plan;
  if (!usesPump(chip, setup)) {
    return [
      comment(
        `V_LCD is external, and this is the voltage across the glass. Set ${supplySetting(chip, setup, settings.vlcdVolts)}.`,
      ),
      `#define LCD_VLCD_MV ${millivolts(settings.vlcdVolts)}`,
    ];
  }
  if (usesDirectMode(chip, setup, settings)) return directModeFunction(vdd2Of(setup));
  const { voltage, factor, stepVolts } = chip.pump;
  const { high, low, lowBits } = vlcdHalves(chip);

  // The generated function clears the low half of the code before it writes the new value, so the
  // lowest code has to be safe with that half at 0.
  const present = Math.min(chip.pump.topCode, target[voltage] ?? 0);
  const range = vlcdRange(chip, setup, {
    ...settings,
    fields: { ...settings.fields, [factor]: target[factor] ?? 0 },
  });
  const lowest = Math.min(present, (nearestCode(chip, range.min) + ones(lowBits)) & ~ones(lowBits));

  const payloads = [low, high, low].map((command) =>
    encodeCommand(chip, command, state.registers.with({ [voltage]: 0 })),
  );
  const halves = [
    ['', `${low.name}: low half to 0, so that V_LCD cannot overshoot`],
    [` | code >> ${lowBits}`, `${high.name}: high half`],
    [` | (code & ${literal(ones(lowBits))})`, `${low.name}: low half`],
  ];
  const transfers = broadcastOps(chip, setup, payloads).flatMap((op) => {
    if (op.kind === 'pin') return [];
    const firstAt = op.write.length - halves.length;
    const lines = program.meanings(op).map((meaning, index) => {
      const [more = '', remark = meaning] = halves[index - firstAt] ?? [];
      const byte = literal(op.write[index] ?? 0);
      return `bytes[${index}] = ${more ? `(uint8_t)(${byte}${more})` : byte}; ${comment(remark)}`;
    });
    // An AVR would keep the constant part of an initialiser in RAM.
    return block('', [
      `uint8_t bytes[${lines.length}];`,
      ...lines,
      `if (bus->transfer(bus->context, ${addressOf(program, op)}, bytes, sizeof bytes, NULL, 0)) return LCD_BUS_ERROR;`,
    ]);
  });

  const step = millivolts(stepVolts);
  return [
    comment('V_LCD after start-up, and the range that the glass limit and the pump factor allow.'),
    `#define LCD_VLCD_MV ${millivolts(voltsOf(chip, present))}`,
    `#define LCD_VLCD_MIN_MV ${millivolts(voltsOf(chip, lowest))}`,
    `#define LCD_VLCD_MAX_MV ${millivolts(range.max)}`,
    '',
    comment(`Sets V_LCD before compensation, to the nearest ${step} mV.`),
    ...block(SET_VLCD, [
      'if (millivolts < LCD_VLCD_MIN_MV || millivolts > LCD_VLCD_MAX_MV) return LCD_OUT_OF_RANGE;',
      `const unsigned code = (unsigned)((millivolts - ${millivolts(chip.vlcdVolts.min)} + ${step / 2}) / ${step});`,
      ...transfers,
      'return LCD_OK;',
    ]),
  ];
}

const directModeFunction = (vdd2Volts: number): string[] => [
  comment('In direct mode V_LCD is VDD2, and cannot be set to anything else.'),
  ...['LCD_VLCD_MV', 'LCD_VLCD_MIN_MV', 'LCD_VLCD_MAX_MV'].map(
    (name) => `#define ${name} ${millivolts(vdd2Volts)}`,
  ),
  '',
  ...block(SET_VLCD, [
    '(void)bus;',
    'return millivolts == LCD_VLCD_MV ? LCD_OK : LCD_OUT_OF_RANGE;',
  ]),
];

export function temperatureFunction(program: ExportProgram): string[] {
  const { chip, setup, state } = program.plan;
  const { sensor } = chip;
  if (!sensor || !canRead(chip, setup)) return [];
  const ops = readoutOps(chip, setup, state.registers, 'temperature');
  const code = `reply[${dummyBytes(chip, setup, 'temperature')}]`;

  return [
    comment('Reads the temperature, in hundredths of a degree Celsius.'),
    ...block(
      'static inline lcd_result lcd_read_temperature(const lcd_bus *bus, int *centi_celsius)',
      [
        replyLine(ops),
        ...ops.flatMap((op) => opLines(program, op)),
        `if (${code} == ${literal(sensor.noMeasurement)}) return LCD_NO_MEASUREMENT;`,
        `*centi_celsius = (int)((${code} * ${Math.round(sensor.celsiusPerCode * 10_000)}L + 50) / 100 - ${-sensor.celsiusAtZero * 100});`,
        'return LCD_OK;',
      ],
    ),
  ];
}
