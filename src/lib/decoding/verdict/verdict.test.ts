/** The verdict on traffic like that of public drivers and of people's problem reports. */
import { describe, expect, test } from 'vitest';
import { rig } from '../../../../tests/support/rig.ts';
import { bytes } from '../../../../tests/support/traffic.ts';
import { CHIPS, findChip } from '../../chips/registry.ts';
import { unwise } from '../../model/finding.ts';
import { ramRows } from '../../model/ram.ts';
import { parseCapture } from '../read.ts';
import { replay } from '../replay.ts';

const times = (count, byte) => ` ${byte}`.repeat(count);

/**
 * I²C lines begin with the address byte as on the wire, and SPI lines with "spi". A "!" follows the
 * first byte that was refused; if any line has one, or `hasAcks` is set, the capture has ACKs.
 */
function judge(id, lines, { hasAcks = lines.join().includes('!'), trace = {}, ...given } = {}) {
  const records = lines.map((text, index) => {
    const all = bytes(text.replace(/spi|!/g, ''));
    const refused = text.split(' ').findIndex((word) => word.endsWith('!'));
    const read = new Uint8Array();
    const record = text.startsWith('spi')
      ? { kind: 'spi', write: all, read }
      : { kind: 'i2c', address: all[0] >> 1, write: all.subarray(1), read };
    const refusedAt = refused > 0 ? refused - 1 : undefined;
    return { line: index + 1, record, hasAcks, isRefused: refused === 0, refusedAt };
  });
  const result = replay(findChip(id), { conditions: {}, records, dropped: 0, ...trace }, given);
  return { ...result, rules: result.findings.map(({ rule }) => rule) };
}

const PCA8538_FIRST_HALF = 'spi 20 80 3A 80 D8 80 18 80 D4 80 C9 80 45 80 73';
const PCA8539_START = ['74 00 01', '74 00 02'];
const PCA8539_PICTURE = '74 80 11 80 80 20 1F 1F';
const PCA8539_LIT = [...PCA8539_START, '74 60 81 A8 95', '74 60 85', PCA8539_PICTURE, '74 40 24'];

describe.each([
  ['lit', undefined, 'PCF85176', ['70 E0 48 F7 06 E3 A7']],
  ['lit', undefined, 'PCF8566', ['7C 48', `7C E0 60 F7 06${times(10, '00')}`]],
  ['lit', undefined, 'BU9792', ['7C EA', `7C 80 E8 00${times(18, 'FF')}`, '7C C8']],
  ['lit', undefined, 'PCF85176', ['70 C8 E0 00 FF FF', '70 E0 00 00 00', '70 40']],
  ['lit', undefined, 'PCA8539', [...PCA8539_LIT, '74 60 81', '74 40 20']],
  ['blank', 'display-switched-off', 'PCA8539', [...PCA8539_LIT, '74 00 01']],
  ['blank', 'display-never-on', 'BU9792', ['7C EA BC F0 FC', '7C 00 FF FF']],
  ['blank', 'display-never-on', 'PCF8553', ['70 00 2C', '70 04 FF']],
  ['blank', 'address-refused', 'PCF85176', ['72!', '72!']],
  ['blank', 'address-repeated', 'PCF85176', ['70 70 C8 E0 00 FF FF']],
  ['wrong', 'other-family', 'PCF85176', ['70 80 C8 80 E0 80 00 40 ED 60 A7']],
  ['lit', undefined, 'PCF8534A', ['70 80 C8 80 00 00 E0', '70 80 00', `70 40${times(26, '3F')}`]],
  ['lit', undefined, 'PCF8576', [`70 E0 48${times(13, 'FF')}`]],
  ['lit', undefined, 'PCF8576', ['70 D8 80 60', `70 80 60${times(20, 'E0')}`]],
  ['lit', undefined, 'PCF85176', ['70 E0', '70 C8', '70 00 06 00 00 00', '70 0E 0F']],
  [
    'lit',
    undefined,
    'PCF8566',
    ['7C 48', `7C E0 60${times(12, '60')}`, `7C E0 60${times(12, '06')}`],
  ],
  ['lit', undefined, 'PCA8561', ['70 02 01', `70 04${times(12, 'FF')}`]],
  ['lit', undefined, 'BU9796A', ['7C!', `7C EA F0 BE E8 00${times(10, '5F')}`, '7C C8']],
  [
    'lit',
    undefined,
    'PCF8545',
    ['spi 20 00 16', 'spi 20 80 F0 80 50 80 01 80 07 00 80', 'spi 20 20 FE', 'spi 20 00 51'],
  ],
  ['blank', 'address-8-bit', 'PCF8576', ['E0 C8 E0 F8 0C']],
  ['blank', 'address-refused', 'PCF8562', ['70!', '70!']],
  ['blank', 'data-refused', 'PCF8562', ['70 CD E0 00 5B!', '70 E0 00 5B!']],
  ['blank', 'data-refused', 'PCF8562', ['70 CD E3 00 5B! 4F 66']],
  ['blank', 'continuation-bit', 'PCF8562', ['70 E0 00 00 00', '70 48', '70 E0 80 FD B6']],
  ['blank', 'continuation-bit', 'PCF8562', ['70 60 48 00 FF FF']],
  ['wrong', 'continuation-bit', 'PCF8562', ['70 48 60 00 FF FF']],
  ['blank', 'other-family', 'PCF85176', ['70 80 C8', `70 40${times(20, 'FF')}`]],
  ['wrong', 'other-family', 'PCF8566', [`7C EA F0 BE E8 00${times(10, 'FF')}`, '7C C8']],
  ['blank', 'display-never-on', 'PCF85176', ['70 C0 E0 00 FF']],
  [
    'blank',
    'display-never-on',
    'PCA8538',
    [PCA8538_FIRST_HALF, 'spi 20 80 80 80 90 80 A0 20', 'spi 00 00'],
  ],
  ['blank', 'display-switched-off', 'PCA8534A', ['70 00 C8', '70 80 C0 80 00 40 FF']],
  [
    'blank',
    'pump-never-on',
    'PCA8539',
    [...PCA8539_START, '74 60 A8 96', PCA8539_PICTURE, '74 40 24'],
  ],
  ['blank', 'ram-wrong-bank', 'PCA8534A', ['70 80 C9 80 FA 80 E0 80 00 40 FF']],
  ['blank', 'elements-forced', 'BU9796A', ['7C 00 FF', '7C C8 7D']],
  ['blank', undefined, 'PCF8576', ['70 D8 80 60', `70 80 60${times(20, '00')}`]],
  ['blank', undefined, 'PCF8553', ['70 02 01']],
  ['blank', undefined, 'PCA8539', PCA8539_START],
  ['wrong', undefined, 'BU9796A', ['7C 3C', '7C 48']],
  [
    'wrong',
    'ram-not-selected',
    'PCA85162',
    ['70 4A', `70 00${times(8, '3F')}`, `70 00${times(8, '03')}`],
  ],
  ['wrong', 'ram-overrun', 'PCF8576', ['70 CB 61', `70 E0 00${times(16, '49')}`]],
  [
    'unsure',
    'undefined-opcode',
    'PCA8538',
    [`${PCA8538_FIRST_HALF} C0 07 80 D0 80 39`, 'spi 20 80 80 80 90 80 A0 20 01'],
  ],
  ['unsure', 'display-never-on', 'PCF8576D', ['70 E0 00 12 34']],
  ['unsure', undefined, 'PCA8539', [PCA8539_PICTURE]],
  ['unsure', 'no-traffic', 'PCA8539', ['A0 00 01']],
])('%s by %s on a %s', (kind, rule, id, lines) => {
  test(lines.join('; ').slice(0, 60), () => {
    const { verdict } = judge(id, lines);
    expect([verdict.kind, verdict.rule], verdict.message).toEqual([kind, rule]);
  });
});

test.each(CHIPS)('our own start-up and power-down of a $id is sound', async (chip) => {
  const { records, startUp, powerDown } = await rig(chip.id);
  await startUp();
  await powerDown();
  const lines = records.map((record, index) => ({ record, line: index + 1 }));
  const { verdict } = replay(chip, { conditions: {}, records: lines, dropped: 0 });
  expect(verdict).toMatchObject({
    kind: 'lit',
    message: expect.stringMatching(/until line \d+ switches it off/),
  });
});

test('an unexpected reset leaves the glass blank only until the next start-up', () => {
  const chip = findChip('PCF8553');
  const line = (write, read) => JSON.stringify({ bus: 'i2c', address: 0x38, write, read });
  const start = `${line('02 01')}\n${line('04 FF')}`;
  const outcome = (text) => {
    const { kind, rule } = replay(chip, parseCapture(text, chip)).verdict;
    return [kind, rule];
  };
  const reset = line('01', '04 00 00');
  expect(outcome(`${start}\n${reset}`)).toEqual(['blank', 'unexpected-reset']);
  expect(outcome(`${start}\n${reset}\n${start}`)).toEqual(['wrong', 'unexpected-reset']);
});

test('harm outranks a glass that is lit', () => {
  const lines = [...PCA8539_START, '74 60 A8 96', '74 60 85', PCA8539_PICTURE, '74 40 24'];
  expect(judge('PCA8539', lines).verdict.checks[0]).toContain('programmed to 8.02 V');
  expect(judge('PCA8539', lines, { maxVlcdVolts: 7 }).verdict).toMatchObject({
    kind: 'wrong',
    rule: 'vlcd-limit',
    line: 3,
  });
});

test("sound bytes send a PCF8576's owner to its clock, SYNC and VLCD", () => {
  const checks = judge('PCF8576', [`70 E0 48${times(13, 'FF')}`]).verdict.checks.join(' ');
  expect(checks).toMatch(/VLCD to VDD − V_LCD.*OSC to VSS; SYNC open/);
});

test('messages quote the bytes as they were sent, and say what to send', () => {
  const { verdict, findings } = judge('PCF85176', ['70 48', '70 E0 82 FD B6']);
  expect(verdict.message).toMatch(/set in 82.*\(FD B6\).*Send 02/);
  expect(findings.map(({ message }) => message)).toContain('FD is not a PCF85176 command.');
});

test.each([
  ['sets all RAM to 0 again', 'PCF85176', ['70 C8 E0 00 FF FF', '70 E0 00 00 00']],
  ['in power-down. Set PD to 0', 'PCA8536', ['70 00 16', '70 80 80 20 FF FF', '70 00 53']],
  ['The cause may be in line 3', 'PCA8536', ['spi 20 00 16', 'spi 20 80 80 20 FF FF', 'spi 00 51']],
  ['A reset clears E', 'BU9792', ['7C C8 EA 00 FF FF']],
  [
    'Put the control byte 20 before it',
    'PCA8539',
    [...PCA8539_LIT.slice(0, 4), '74 40 24', '74 40 FF FF'],
  ],
  ['same transfer as the pointer', 'PCF85176', ['70 C8', '70 E0', '70 00', '70 FF']],
])('"%s" is said of a %s', (advice, id, lines) => {
  expect(judge(id, lines).verdict.message).toContain(advice);
});

test('traffic for another chip names it', () => {
  const { verdict } = judge('PCA8539', [`7C EA F0 BE E8 00${times(10, 'FF')}`, '7C C8']);
  expect(verdict.message).toContain('It would light a BU9796A at 0x3E.');
});

describe('assumptions', () => {
  const AT_FIVE = ['70 E5 00 F0', '70 48'];
  const THROUGH_TWO = [`70 E0 00${times(30, '11')}`, '70 48'];

  test('a chip is where data is acknowledged', () => {
    const { guessed, state, verdict } = judge('PCF85176', AT_FIVE, { hasAcks: true });
    expect(guessed).toEqual({ address: 0x38, subaddress: 5, cascade: 1, start: 'power-on' });
    expect([ramRows(findChip('PCF85176'), state)[0].slice(0, 3), verdict.kind]).toEqual([
      '10?',
      'lit',
    ]);
    expect(verdict.checks.join()).toContain('A0 to VDD; A1 to VSS; A2 to VDD');
  });

  test('what is stated is no guess', () => {
    const { guessed, verdict } = judge('PCF85176', AT_FIVE, { subaddress: 0 });
    expect([guessed.subaddress, verdict.kind, verdict.rule]).toEqual([
      undefined,
      'blank',
      'ram-not-selected',
    ]);
  });

  test('data that runs on is a cascade only if it is acknowledged', () => {
    expect(judge('PCF85176', THROUGH_TWO, { hasAcks: true })).toMatchObject({
      guessed: { cascade: 2 },
      verdict: { kind: 'lit' },
    });
    expect(judge('PCF85176', THROUGH_TWO)).toMatchObject({
      guessed: { cascade: 1 },
      verdict: { rule: 'ram-overrun' },
    });
  });

  test('a capture that is said to begin at power-on is judged as whole', () => {
    const kindFrom = (start) => judge('PCF8576D', ['70 E0 00 12 34'], { start }).verdict.kind;
    expect([undefined, 'power-on', 'running'].map(kindFrom)).toEqual(['unsure', 'blank', 'unsure']);
  });
});

test('the byte that crosses the end of RAM may be refused', () => {
  expect(judge('PCA8534A', ['70 80 C3 80 E0 80 3A 40 FF!']).rules).not.toContain('data-refused');
});

test('a fault in the signals outranks the bytes', () => {
  const trace = { findings: [unwise('line-stuck-low', 'SDA is low throughout.')] };
  expect(judge('PCF8576', [], { trace }).verdict).toMatchObject({
    kind: 'blank',
    rule: 'line-stuck-low',
  });
});

test('lines that were left out may hold what is missing', () => {
  const trace = { warnings: ['Line 1 is left out.'] };
  expect(judge('PCF85176', ['70 C0 E0 00 FF'], { trace }).verdict.kind).toBe('unsure');
});

test('a pasted pair of bytes without a letter is still hex, and a note on the supply changes no verdict', () => {
  const decode = (id, text) => replay(findChip(id), parseCapture(text, findChip(id)));
  expect(decode('PCA8539', '60 85\n40 24').state.registers.knownFields()).toMatchObject({
    CPE: 1,
    D: 1,
  });
  expect(decode('PCF85176', 'W\n[0x70 0xC0 0xE0 0x00 0xFF]').verdict.kind).toBe('blank');
});
