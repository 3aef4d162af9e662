/** The library's `connect`: a few calls in volts and pixels, in front of a bench. */
import { ADAPTERS, findAdapter, type AdapterKind } from '../adapters/registry.ts';
import { describeSafety } from '../bench/safety-report.ts';
import { defaultSpeed } from '../bus/adapter.ts';
import { systemClock } from '../bus/clock.ts';
import type { Device } from '../bus/devices.ts';
import type { Bus } from '../bus/ops.ts';
import { findChip } from '../chips/registry.ts';
import { onBoard } from '../session/board.ts';
import { openBench, type FoundDevice } from '../session/open-bench.ts';
import { profileFromOptions } from '../session/profile-from-options.ts';
import { emulate } from '../session/virtual-device.ts';
import { checkProfile, type Profile } from '../files/profiles/profile.ts';
import { Refusal } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import type { Source } from '../model/setup.ts';
import type { SequenceName } from '../planning/sequences.ts';
import { withFields, withVlcd } from '../planning/settings.ts';
import type { VirtualModule } from '../sim/module.ts';

export const ADAPTER_IDS: readonly string[] = ADAPTERS.map(({ id }) => id);

/** An option that is left out takes the chip's default, as on the command line. */
export interface ModuleOptions {
  readonly adapter: string;
  /** For `micropython`: a board, pins or both, as in `esp32,sda=18`. A Pico if left out. */
  readonly board?: string;
  readonly chip: string;
  /** The highest V_LCD that the glass is allowed. */
  readonly maxVlcdVolts: number;
  readonly bus?: Bus;
  readonly address?: number;
  readonly cascade?: number;
  readonly supply?: Source;
  readonly clock?: Source;
  readonly vddVolts?: number;
  /** The supply of the pump and the analog parts, if it is not VDD. */
  readonly vdd2Volts?: number;
  readonly vlcdVolts?: number;
  readonly fields?: Fields;
  /** Each output's level after `powerDown`, 0 or 1, by its name. Other outputs keep their static level. */
  readonly restingLevels?: Readonly<Record<string, number>>;
}

/** Every call passes the interlock, and rejects with a `Refusal` if it could do harm. */
export interface Connection {
  /** An external V_LCD or clock has to be on before this, and to stay on until after `powerDown`. */
  startUp(): Promise<void>;
  powerDown(): Promise<void>;
  /** While the module is not running, `setVlcd`, `set` and `draw` only prepare the next start-up. */
  setVlcd(volts: number): Promise<void>;
  /** Raw codes, by the data sheet's symbols. */
  set(fields: Fields): Promise<void>;
  draw(isOn: (segment: number, backplane: number) => boolean): Promise<void>;
  /** `celsius` is missing until the chip has measured. `status` has codes by their symbols. */
  read(): Promise<{ celsius: number | undefined; status: Fields; isRunning: boolean }>;
  /** Lets go of the adapter. The module stays as it is, except that the bridge powers it down. */
  close(): Promise<void>;
}

const virtualModules = new WeakMap<Device, VirtualModule>();

/** An emulated adapter with a virtual module behind it, to hand to `connect`. */
export function virtualDevice(options: ModuleOptions): Device {
  const { device, virtualModule } = emulate(
    adapterNamed(options.adapter),
    profileOf(options),
    systemClock,
  );
  virtualModules.set(device, virtualModule);
  return device;
}

/** Opens a `USBDevice`, `HIDDevice` or `SerialPort`, and sends nothing to the chip. */
export async function connect(device: Device, options: ModuleOptions): Promise<Connection> {
  const kind = onBoard(adapterNamed(options.adapter), options.board);
  return connectFound({ kind, device, virtualModule: virtualModules.get(device) }, options);
}

export async function connectFound<D>(
  found: FoundDevice<D>,
  options: Omit<ModuleOptions, 'adapter'>,
): Promise<Connection> {
  const profile = profileOf(options);
  const { bus, speedHz } = profile.setup;
  const setup = { ...profile.setup, speedHz: defaultSpeed(found.kind.capabilities, bus, speedHz) };
  const bench = await openBench({ ...profile, setup }, found, { clock: systemClock });
  async function run(name: SequenceName): Promise<void> {
    const outcome = await bench.start(name, 'unattended');
    if (outcome.kind === 'failed') {
      const { error, safety } = outcome;
      // Callers tell errors apart by their class, so the error is extended and not wrapped.
      if (safety === 'failed' && error instanceof Error)
        error.message += ` ${describeSafety(bench.chip, bench.setup, safety)}`;
      throw error;
    }
    if (outcome.kind === 'aborted') throw new Refusal(`The ${name} was stopped by a later call.`);
  }
  return {
    startUp: () => run('start-up'),
    powerDown: () => run('power-down'),
    setVlcd: (volts) => bench.tune(withVlcd(bench.chip, bench.setup, bench.view.settings, volts)),
    set: (fields) => bench.tune(withFields(bench.view.settings, fields)),
    draw: (isOn) => bench.draw(isOn),
    async read() {
      const { temperature, status } = await bench.read();
      if (status?.doubt) throw new Error(status.doubt.message);
      const isRunning = bench.view.phase === 'running';
      return { celsius: temperature?.celsius, status: status?.values ?? {}, isRunning };
    },
    close: () => bench.close(),
  };
}

function adapterNamed(id: string): AdapterKind {
  const kind = findAdapter(id);
  if (kind) return kind;
  throw new Refusal(`There is no adapter "${id}". There are: ${ADAPTER_IDS.join(', ')}.`);
}

function profileOf({
  chip,
  vlcdVolts,
  fields,
  restingLevels,
  ...setup
}: Omit<ModuleOptions, 'adapter'>): Profile {
  const profile = profileFromOptions(findChip(chip), {
    // A JavaScript caller can leave the limit out. NaN has that refused instead of defaulted.
    setup: { ...setup, maxVlcdVolts: setup.maxVlcdVolts ?? NaN },
    vlcdVolts,
    fields,
    restingLevels,
  });
  checkProfile(profile);
  return profile;
}
