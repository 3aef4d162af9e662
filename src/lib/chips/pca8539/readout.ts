/** PCA8539 Table 11 and §8.5.1. */
import { hexByte } from '../../bus/hex.ts';
import { bits } from '../../model/bit-pattern.ts';
import { oneOf } from '../../model/fields.ts';
import type { Readout } from '../../model/readout.ts';
import type { Crc } from './crc.ts';

export const FLAGS = { pumpReady: 'QPR', resetFlag: 'CRF' };

export const readout = (crc: Crc): Readout => ({
  buses: ['i2c', 'spi'],
  select: 'SO',
  usesControlByte: true,
  status: [
    bits('CS[7:0]'),
    bits('0 GMX 00 I_D 000'),
    bits('INV[2:0] FF[4:0]'),
    bits('D 00000 P 0'),
    bits('000 CPE 0 CPC[1:0] VLCD[8]'),
    bits('VLCD[7:0]'),
    bits('TCE TMF TSA[2:0] TSB[2:0]'),
    bits('TME TSC[2:0] TSD[2:0] 0'),
    bits('00000000'),
    bits('00000 QPR CRF COE'),
  ],
  flags: {
    CS: { name: 'RAM checksum', meaning: (code) => `${hexByte(code)}h` },
    QPR: { name: 'Pump ready', meaning: oneOf('no', 'yes') },
    CRF: { name: 'Reset flag', meaning: oneOf('no', 'yes') },
  },
  ...FLAGS,
  checksum: {
    symbol: 'CS',
    mode: 'XC',
    add: (registers, sum, byte) => (registers.get('XC') ? crc(sum, byte) : (sum ?? 0) ^ byte),
  },
  framing: 'unconfirmed',
});
