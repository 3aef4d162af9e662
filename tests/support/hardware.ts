import { virtualHardware } from '../../src/lib/sim/virtual-bench.ts';
import { Arduino } from './arduino.ts';
import { LinuxKernel } from './linux-kernel.ts';
import { MicroPythonBoard } from './micropython/board.ts';

const BRIDGE_MEGAHERTZ = { 'bridge-5v': 16, 'bridge-3v3': 8 };

/** Any adapter and a virtual module: an emulator, the bridge's firmware, or MicroPython. */
export function hardwareFor(chip, setup, clock, options = {}) {
  if (options.adapter === 'micropython') {
    const { module } = virtualHardware(chip, setup, clock);
    return { module, device: new MicroPythonBoard(module, setup, clock, options) };
  }
  if (['i2c-dev', 'spidev'].includes(options.adapter)) {
    const { module } = virtualHardware(chip, setup, clock);
    return { module, device: new LinuxKernel(module, setup, clock, options) };
  }
  const megahertz = BRIDGE_MEGAHERTZ[options.adapter];
  if (!megahertz) return virtualHardware(chip, setup, clock, options);
  const { module } = virtualHardware(chip, setup, clock);
  return { module, device: new Arduino(module, setup, clock, { megahertz, ...options }) };
}
