import { expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { bytes } from '../../../tests/support/traffic.ts';
import { hexByte } from '../bus/hex.ts';
import { CHIPS, findChip } from '../chips/registry.ts';
import { resetRegisters } from '../model/fields.ts';
import { defaultSetup } from '../planning/defaults.ts';
import { byteMeanings } from './byte-meanings.ts';

function explain(id, bus, write, read = '', fields = {}) {
  const chip = findChip(id);
  const setup = defaultSetup(chip, bus);
  const context = { registers: resetRegisters(chip).with(fields), rs: 0 };
  const transfer = { kind: bus, address: setup.address, write: bytes(write), read: bytes(read) };
  return byteMeanings(chip, setup, context, transfer).map(
    ({ byte, meaning }) => `${hexByte(byte)} ${meaning}`,
  );
}

test('RAM bytes have their addresses, which follow the stepping set earlier', () => {
  expect(explain('PCA8539', 'i2c', '80 11 80 85 20 1F 00', '', { I_D: 0 })).toEqual([
    '74 Address 0x3A, write',
    '80 Control byte: one command, then a control byte',
    '11 Sel_mem_bank SMB=1 (display 1)',
    '80 Control byte: one command, then a control byte',
    '85 Set_mem_addr ADD=5',
    '20 Control byte: RAM data from here on',
    '1F RAM data at SMB=1 ADD=5',
    '00 RAM data at SMB=1 ADD=4',
  ]);
});

test('a read shows its repeated START, and what each status byte holds', () => {
  expect(explain('PCA8539', 'i2c', '00 05', '00 08 07 80 12').slice(3)).toEqual([
    '75 Repeated START, address 0x3A, read',
    '00 Status: CS=0 (00h)',
    '08 Status: GMX=0 (1:18) I_D=1 (up)',
    expect.stringMatching(/^07 Status: INV=0 .* FF=7 \(80 Hz\)$/),
    '80 Status: D=1 (on) P=0 (left to right)',
    '12 Status: CPE=1 (on) CPC=1 (3 × VDD2) VLCD[8]=0',
  ]);
});

test('an SPI read is of what an earlier transfer selected', () => {
  expect(explain('PCA8539', 'spi', 'A0 00', '68', { SO: 0 })).toEqual([
    'A0 SPI read',
    '00 Control byte: commands from here on',
    expect.stringMatching(/^68 Temperature .* \(TD=104\)$/),
  ]);
});

test('a read of a register file runs on into RAM', () => {
  expect(explain('PCF8553', 'spi', '83', '01 AA 55')).toEqual([
    '83 SPI read · Address_pointer AP=3 (03h)',
    '01 Status: BL=0 (off) INV=1 (frame)',
    'AA RAM data at AP=4',
    '55 RAM data at AP=5',
  ]);
});

test('the continuation bit is explained', () => {
  expect(explain('PCF8576D', 'i2c', 'E0 02 FF').slice(1)).toEqual([
    'E0 device-select A=0 · a command follows',
    '02 load-data-pointer P=2 · last command',
    'FF RAM data at P=2',
  ]);
});

test.each(CHIPS.map(({ id }) => id))("every byte of a %s's start-up has a meaning", async (id) => {
  const { chip, setup, bench, startUp } = await rig(id);
  await startUp();
  const transfers = bench.trace.entries.filter(({ record }) => record.write);
  expect(transfers).not.toEqual([]);
  for (const { record, context } of transfers) {
    const meanings = byteMeanings(chip, setup, context, record);
    const data = meanings.filter(({ meaning }) => !/^(Repeated START, a|A)ddress 0x/.test(meaning));
    expect(data.map(({ byte }) => byte)).toEqual([...record.write, ...record.read]);
    expect(meanings.filter(({ meaning }) => /^$|\?|undefined|nothing/.test(meaning))).toEqual([]);
  }
});
