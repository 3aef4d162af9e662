import { expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { presentVolts } from './readouts.ts';

async function afterBusError(fields) {
  const it = await rig('PCA8539', { vddVolts: 5, settings: { vlcdVolts: 8.02, fields } });
  const shown = () => presentVolts(it.chip, it.setup, it.bench.view);
  it.module.setTemperature(-40);
  await it.startUp();
  await it.bench.read();
  const before = shown();
  it.module.missesNextAddress = true;
  await expect(it.bench.read()).rejects.toThrow('acknowledged');
  return [before, shown()];
}

// Equation 3: 96 codes below 20 °C at -0.25 are 24 steps of 30 mV.
test('a compensated V_LCD is not shown once the temperature is unknown', async () => {
  expect(await afterBusError({ TCE: 1, TSA: 2, TSB: 2 })).toEqual([8.74, undefined]);
});

test('one without compensation is still known', async () => {
  expect(await afterBusError({})).toEqual([8.02, 8.02]);
});
