import { expect, test } from 'vitest';
import { parseVoltageSheet } from './voltage-sheet.ts';
import { parseVoltageTable, readVoltages } from './voltage-table.ts';

const POINTS = [
  { celsius: -20, volts: 8.6 },
  { celsius: 25, volts: 8 },
  { celsius: 70, volts: 7.2 },
];

test.each([
  'Condition;Min;Typ;Max\nTa=-20°C;-;8,6;8,9\nTa=25°C;-;8,0;8,3\nTa=70°C;-;7,2;7,5',
  'Condition Min. Typ. Max. Unit\nTa = −20 °C — 8,6 8,9 V\nTa = 25 °C — 8,0 8,3 V\nTa = 70 °C — 7,2 7,5 V',
  'Ta,Min,Max\n-20,8.4,8.8\n25,7.9,8.1\n70,7,7.4',
  'Ta,Min,Typ,Max\n-20,8.4,,8.8\n25,7,8,8.1\n70,7,-,7.4',
  'Item Symbol Condition Min Typ Max Unit\nLCD supply VDD-V0 Ta=-20℃ 8.3 8.6 8.9 V\nTa=25℃ 7.7 8.0 8.3 V\nTa=+70℃ 6.9 7.2 7.5 V',
  'Item\tSymbol\tCondition\tMin\tTyp\tMax\tUnit\nLCD drive\tVop\t-20°C\t8.3\t8.6\t8.9\tV\n\t\t25°C\t7.7\t8\t8.3\n\t\t70°C\t6.9\t7.2\t7.5',
  'Item\tCondition\tMin\tTyp\tMax\nLCD drive\t-20°C\t8.3\t8.6\t8.9\n25°C\t7.7\t8\t8.3\n70°C\t6.9\t7.2\t7.5',
  'Condition\tTyp\nVDD=3.3V, Ta=-20°C\t(8.6)\nVDD=3.3V, Ta=25°C\t8.0±0.2\nVDD=3.3V, Ta=70°C\t7.2*',
  '| T<sub>a</sub> | V<sub>LCD</sub> |\n|---:|---:|\n| -20 °C | 8.6 V |\n| **25 °C** | **8.0 V** |\n| 70 °C | 7.2 V |',
  '/*\n * Temp   Vop\n * ----   ---\n * -20    8.6\n *  25    8.0\n *  70    7.2\n */\n#define POINTS 3',
  '# temperature, volts\n-20, 8.6 // sluggish\n25, 8\n70, 7.2',
  '-20°C: 8.6V\n25°C: 8.0V\n70°C: 7.2V',
  '- 8.6 V at -20 °C\n- 8.0 V at 25 °C\n- 7.2 V at 70 °C',
  'Driving voltage Ambient temperature\n8.6 -20\n8 25\n7.2 70',
  'T (°C),V (mV)\n-20,8600\n25,8000\n70,7200',
  'T (°F),T (°C),V\n-4,-20,8.6\n77,25,8\n158,70,7.2',
  'Temp,Vop,Remark\n-20,8.6,\n25,8,set at 25°C\n70,7.2,\nAll values at 64 Hz',
  'No.,Temp,Vop\n1,-20,8.6\n2,25,8\n3,70,7.2',
  'Ta       Min   Typ   Max\n-20°C          8.6   8.9\n25°C     7.7   8.0   8.3\n70°C     6.9   7.2',
  'Ambient temperature (°C) -20 25 70\nDriving voltage (V) 8.6 8 7.2',
  '\t-20°C\t25°C\t70°C\nMax\t8.9\t8.3\t7.5\nTyp\t8.6\t8\t7.2',
  'Ta=-20\uFFFDC,8.6\nTa=25\uFFFDC,8\nTa=70\uFFFDC,7.2',
  'Ta=-20oC 8.6V\nTa=25oC 8V\nTa=70oC 7.2V',
])('%j is read without a warning', (text) => {
  expect(parseVoltageTable(text)).toMatchObject({ points: POINTS, warnings: [] });
});

test.each([
  [
    'Ta\tMin\tTyp\tMax\n-20℃\t－\t－\t8.6\n25℃\t－\t8\t－\n70℃\t7.2\t－\t－',
    'At -20 °C, 70 °C the table has only one',
  ],
  [
    'Ta Min Typ Max\n-20°C 8.6 V\n25°C 7.7 8 8.3 V\n70°C 7.2 V',
    'At -20 °C, 70 °C the table has only one',
  ],
  ['-20 8.6\n# 0 8.4\n25 8\n70 7.2', 'Line 2 is left out: "0 8.4".'],
  ['-20 8.6\n25 8\n70 7.2\nMeasured at 25 °C and 3.3 V', 'Line 4 is left out'],
  ['Table 3 rev 2\n-20 8.6\n25 8\n70 7.2', 'Line 1 is left out'],
  [
    'Symbol,Condition,Typ,Unit\nVDD,Ta=25°C,3.3,V\nVLCD,Ta=-20°C,8.6,V\n,Ta=25°C,8,V\n,Ta=70°C,7.2,V',
    'Line 2 is left out: "VDD Ta=25°C 3.3 V".',
  ],
])('%j is read, with a warning', (text, warning) => {
  const { points, warnings } = parseVoltageTable(text);
  expect([points, warnings]).toMatchObject([POINTS, [expect.stringContaining(warning)]]);
});

test.each([
  ['Condition,Typ,Max\ncold,8.6,8.9\nroom,8,8.3\nhot,7.2,7.5', 'No column holds temperatures'],
  ['cold,8.6,8.9\nroom,8,8.3\nhot,7.2,7.5', 'Line 1: both numbers look like voltages.'],
  ['Ta Min Typ Max\n-20°C 8.6 8.9\n25°C 7.7 8 8.3', 'Line 2: it has 2 cells for Min, Typ, Max.'],
  ['- 20°C 8.6\n25°C 8', 'Line 1: the "-" before 20°C may be its sign.'],
  ['Ta,Typ\n25°C,8\n\uFFFD20°C,8.6', 'Line 3: "\uFFFD20°C" is not a temperature.'],
  ['Ta,Typ\n25°C,8\n-20~70°C,8.6', 'Line 3: "-20~70°C" is not a temperature.'],
  ['Ta,Typ\n25°C,8\nTa=77°F,8.6', 'Line 3: "Ta=77°F" is not a temperature.'],
  ['Ta,Min,Typ\n25°C,7.7,8\n70°C,-,-', 'Line 3: the voltage is missing.'],
  ['25,8\n'.repeat(301), 'up to 300 can be fitted'],
])('%j is refused', (text, message) => expect(() => parseVoltageTable(text)).toThrow(message));

test("the user's roles settle a table that was refused", () => {
  const sheet = parseVoltageSheet('-20 8.3 8.6\n25 7.7 8\n70 6.9 7.2');
  expect(() => readVoltages(sheet)).toThrow('more than two numbers');
  expect(readVoltages(sheet, ['temperature', 'left-out', 'typical']).points).toEqual(POINTS);
});
