import { onTestFinished } from 'vitest';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { firmwareOf } from './arduino.ts';
import { hardwareFor } from './hardware.ts';

/** A board with only a bootloader, and the job that flashes it as the adapter that the user chose. */
export function blankBoard(adapter, bootloader, chosen = adapter) {
  const chip = findChip('PCA8539');
  const setup = defaultSetup(chip);
  const clock = new VirtualClock();
  const kind = findAdapter(chosen);
  const { device } = hardwareFor(chip, setup, clock, { adapter, blank: true, bootloader });
  onTestFinished(() => device.powerOff());
  const job = { port: device, clock, ...kind.firmware, intelHex: firmwareOf(kind.megahertz) };
  return { device, job, connect: () => kind.open(device, setup, clock) };
}
