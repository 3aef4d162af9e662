import { expect, test } from 'vitest';
import { sleep, systemClock } from '../../src/lib/bus/clock.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { bytes } from '../support/traffic.ts';
import { openJohntalton } from './johntalton.ts';
import { expectLit, LIT_STATUS, pca8539On } from './module.ts';

test('@johntalton/mcp2221 lights the virtual module through our MCP2221', async () => {
  const hardware = pca8539On('i2c', { adapter: 'mcp2221' }, systemClock);
  const { device } = hardware;
  const { chip, bus } = await openJohntalton(device);

  expect(await chip.common.status({ i2cClock: 400 })).toMatchObject({
    i2cStateName: 'IDLE',
    i2c: { SCL: 1, SDA: 1 },
  });
  for (const transfer of ['00 01', '00 02', '60 A8 96 85', '80 11 80 80 20 15', '40 24']) {
    await bus.i2cWrite(0x3a, bytes(transfer).length, bytes(transfer));
    await sleep(systemClock, 100);
  }
  await expect(bus.i2cWrite(0x3b, 1, bytes('00'))).rejects.toThrow('not acked');
  const { buffer } = await bus.readI2cBlock(0x3a, [0x00, 0x05], 10);

  expect([hex(new Uint8Array(buffer)), device.violation]).toEqual([LIT_STATUS, undefined]);
  expectLit(hardware);
});
