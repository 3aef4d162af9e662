import { expect, test } from 'vitest';
import { flash } from '../../src/lib/adapters/bridge/flash.ts';
import { blankBoard } from '../support/blank-board.ts';
import { i2c } from '../support/ops.ts';
import { RealBootloader } from './real-bootloader.ts';

const OPTIBOOT = 'optiboot/optiboot_atmega328.hex';
const ATMEGABOOT = 'atmega/ATmegaBOOT_168_atmega328.hex';
const ATMEGABOOT_8_MHZ = 'atmega/ATmegaBOOT_168_atmega328_pro_8MHz.hex';
const SLOW = { timeout: 300_000 };

test.each([
  ['bridge-5v', OPTIBOOT],
  ['bridge-5v', ATMEGABOOT],
  ['bridge-3v3', OPTIBOOT],
  ['bridge-3v3', ATMEGABOOT_8_MHZ],
])('a blank %s with %s becomes a bridge', SLOW, async (adapter, file) => {
  const { job, connect } = blankBoard(adapter, { file, Kind: RealBootloader });
  await flash(job);
  await expect((await connect()).run([i2c('00 01')])).resolves.toHaveLength(1);
});
