import { expect, test } from 'vitest';
import { parseVoltageTable, writeVoltageTable } from './voltage-table.ts';

test.each([
  '-20,8.6\n25,8\n70,7.25',
  '-20, 8.6\n25, 8\n70, 7.25\n',
  '\uFEFFGlass 12, rev. B\r\n\r\nTemp (°C);Vop (V)\r\n-20;8,6\r\n;\r\n25;8\r\n70;7,25\r\n',
  'T,V\n-20,"8,6"\n25,8\n70,"7,25"',
  '−20 °C   8,6 V\n+25 °C   8,0 V\n70°C 7,25V',
  '-20 8,6\n25 8\n70 7,25',
  'VLCD\tTEMPERATURE\n8.6\t-20\n8\t25\n7.25\t70\nMeasured at 80 Hz',
  'Ta,Min,Typ,Max\n-20,8.4,8.6,8.8\n25,7.8,8,8.2\n70,7,7.25,7.5',
  'Temp,Vmin,Vnom,Vmax\n-20,8.4,8.6,8.8\n25,7.8,8,8.2\n70,7,7.25,7.5',
  'Temp,Vth,Vop\n°C,V,V\n-20,2.4,8.6\n25,2.2,8\n70,2,7.25',
  'Temp (°C) Min Typ Max\n-20 8.4 8.6 8.8\n25 7.8 8 8.2\n70 7 7.25 7.5',
  'Temperature,-20,25,70\nVoltage,8.6,8,7.25',
  ',Temp,Volts,Note\n,-20,8.6,slow\n,25,8,\n,70,7.25,',
])('%j gives the same points', (text) => {
  expect(parseVoltageTable(text).points).toMatchObject([
    { celsius: -20, volts: 8.6 },
    { celsius: 25, volts: 8 },
    { celsius: 70, volts: 7.25 },
  ]);
});

test.each([
  ['T,V\n-20,8.6\n\n25', 'Line 4: the voltage is missing.'],
  ['T,V\n-20,\n25,8', 'Line 2: -20 has no number beside it.'],
  ['0,8\n25,8.O', 'Line 2: "8.O" is not a voltage.'],
  ['0,8600', 'Line 1: 8600 is not a voltage from 1 to 30 V.'],
  ['-20,8,6\n25,8,0', 'Line 1: it has more than two numbers.'],
  ['T,V\n-20,8,6\n25,8,0', 'Line 2: it has more than two numbers.'],
  ['T,V\n25,8\n70,7,25', 'Line 3: it has more than two numbers.'],
  ['Temp (°F),V\n-4,8.6', 'Line 1: the temperatures are in °F.'],
  ['T,V1,V2\n25,8,9', 'Line 2: it has more than two numbers.'],
  ['Ta=-20°C 8.3 8.6 8.9 V\nTa=25°C 7.7 8.0 8.3 V', 'Line 1: it has more than two numbers.'],
  ['hello', 'No row has both'],
])('%j is refused', (text, message) => expect(() => parseVoltageTable(text)).toThrow(message));

test.each([
  ['Ta,Min,Typ,Max\n-20,8.4,8.6,8.8', { volts: 8.6, minVolts: 8.4, maxVolts: 8.8 }],
  ['Ta,Min,Max\n-20,8.4,8.8', { volts: 8.6, minVolts: 8.4, maxVolts: 8.8 }],
  ['Ta,Min,Typ,Max\n-20,-,8.6,8.8', { volts: 8.6, maxVolts: 8.8 }],
  ['Ta (°C),Min (mV),Typ (mV)\n-20,8400,8600', { volts: 8.6, minVolts: 8.4 }],
  ['Ta,Min,Typ,Max\n-20,-,-,8.8', { volts: 8.8 }],
])('%j keeps its Min and Max, also when it is written out again', (text, point) => {
  const { points } = parseVoltageTable(text);
  expect(points).toStrictEqual([{ celsius: -20, ...point }]);
  expect(parseVoltageTable(writeVoltageTable(points)).points).toStrictEqual(points);
});

test('Min and Max in the wrong order get a warning', () => {
  expect(parseVoltageTable('Ta,Min,Typ,Max\n25,8.2,8,7.8').warnings).toEqual([
    'At 25 °C the voltage is not between Min and Max. Check the columns.',
  ]);
});
