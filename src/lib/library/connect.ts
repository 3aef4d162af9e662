/** The library's `connect` and `virtualDevice`: from options to an open session. */
import { ADAPTERS, findAdapter, type AdapterKind } from '../adapters/registry.ts';
import { systemClock } from '../bus/clock.ts';
import type { Device } from '../bus/devices.ts';
import { checkProfile } from '../files/profiles/profile.ts';
import { Refusal } from '../model/finding.ts';
import { fitToAdapter } from '../session/adapter-fit.ts';
import { onBoard } from '../session/board.ts';
import type { FoundDevice } from '../session/found-device.ts';
import { openSession } from '../session/open.ts';
import { POLICIES } from '../session/policy.ts';
import { emulate } from '../session/virtual-device.ts';
import type { VirtualModule } from '../sim/module.ts';
import { connectionTo, type Connection } from './connection.ts';
import { checkModuleOptions, requestOf, type ModuleOptions } from './module-options.ts';

export const ADAPTER_IDS: readonly string[] = ADAPTERS.map(({ id }) => id);

const virtualModules = new WeakMap<Device, VirtualModule>();

/** An emulated adapter with a virtual module behind it, to hand to `connect`. */
export function virtualDevice(options: ModuleOptions): Device {
  checkModuleOptions(options);
  const adapter = adapterNamed(options.adapter);
  const { profile } = fitToAdapter(
    requestOf(options),
    { adapter, virtual: true },
    POLICIES.library,
  );
  checkProfile(profile);
  const { device, virtualModule } = emulate(adapter, profile, systemClock);
  virtualModules.set(device, virtualModule);
  return device;
}

/** Opens a `USBDevice`, `HIDDevice` or `SerialPort`, and sends nothing to the chip. */
export async function connect(device: Device, options: ModuleOptions): Promise<Connection> {
  const warnings = checkModuleOptions(options);
  const kind = onBoard(adapterNamed(options.adapter), options.board);
  const found = { kind, device, virtualModule: virtualModules.get(device) };
  return connectFound(found, options, warnings);
}

/** Takes options that have been checked, with the warnings about them. */
export async function connectFound<D>(
  found: FoundDevice<D>,
  options: Omit<ModuleOptions, 'adapter'>,
  optionWarnings: readonly string[],
): Promise<Connection> {
  const policy = POLICIES.library;
  const bench = { adapter: found.kind, virtual: found.virtualModule !== undefined };
  const { profile, warnings } = fitToAdapter(requestOf(options), bench, policy);
  const session = await openSession(profile, found, { policy, clock: systemClock });
  const idle = (['clockHz', 'clockFromAdapter'] as const)
    .filter((key) => options[key] && profile.setup.clock === 'internal')
    .map((key) => `${key} has no effect without ${policy.names.externalClock}.`);
  return connectionTo(session, profile, [...optionWarnings, ...warnings, ...idle]);
}

function adapterNamed(id: string): AdapterKind {
  const kind = findAdapter(id);
  if (kind) return kind;
  throw new Refusal(`There is no adapter "${id}". There are: ${ADAPTER_IDS.join(', ')}.`);
}
