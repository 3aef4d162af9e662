/** `cogbench run`: checks all that can be checked beforehand, and then opens a real adapter. */
import { Option, type Command } from 'commander';
import type { AdapterFacts } from '../lib/adapters/facts.ts';
import { defaultSpeed, offeredSpeed } from '../lib/bus/adapter.ts';
import { systemClock } from '../lib/bus/clock.ts';
import { adapterWarnings } from '../lib/session/wiring-warnings.ts';
import { findDevice, impliedBus } from '../lib/devices/node/find.ts';
import { NODE_ADAPTERS } from '../lib/devices/node/list.ts';
import type { Profile } from '../lib/files/profiles/profile.ts';
import type { Setup } from '../lib/model/setup.ts';
import { choice, parseHertz } from './arguments.ts';
import { logOption } from './log.ts';
import { profileFrom, profileOptions, readProfile, type ProfileFlags } from './module-options.ts';
import { AGREES_TO_ALL, PersonAtTerminal } from './person.ts';
import { runSteps } from './run-steps.ts';
import { parseSteps, STEP_FORMS } from './steps.ts';

interface Flags extends ProfileFlags {
  device?: string;
  board?: string;
  speed?: number;
  yes?: boolean;
  log?: string;
}

/** In `simulate`, these two are about the emulator. */
const NOT_FOR_RUN = ['adapter', 'stats'];

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run steps on a real adapter; progress goes to stderr, the trace to stdout')
    .argument('<step...>', STEP_FORMS)
    .action(run);
  const adapterIds = NODE_ADAPTERS.map(({ id }) => id);
  const options = [
    new Option('--device <path|serial>', 'as `cogbench devices` lists it (default: the only one)'),
    choice('--adapter <id>', 'the type of adapter, if it cannot be detected', adapterIds),
    new Option(
      '--board <pins>',
      'a MicroPython board and its pins, as in esp32,sda=18 (default: pico)',
    ),
    new Option(
      '--speed <hertz>',
      'the bus clock; rounded down to a speed that the adapter supports',
    ).argParser(parseHertz),
    new Option('--yes', 'assume that manual steps are done, and do not ask'),
    logOption(),
    ...profileOptions().filter((option) => !NOT_FOR_RUN.includes(option.name())),
  ];
  for (const option of options) command.addOption(option);
}

async function run(texts: string[], flags: Flags): Promise<void> {
  const saved = await readProfile(flags);
  const bus = flags.bus ?? (saved ? undefined : impliedBus(flags));
  const { profile: asked, notices } = await profileFrom({ ...flags, ...(bus && { bus }) });
  if (asked.limitIsPlaceholder) {
    const why = saved ? "The profile's glass limit is only a placeholder. " : '';
    throw new Error(`${why}Give --max-vlcd: the highest V_LCD that the glass's data sheet allows.`);
  }
  const steps = await parseSteps(texts, asked);

  const found = await findDevice(flags);
  const { kind } = found;
  const setup = {
    ...asked.setup,
    speedHz: speedOf(asked.setup, saved?.setup, kind, flags),
    controlPins: drivesControlPins(asked, kind, flags),
    clockFromAdapter: makesClock(asked.setup, saved?.setup, kind, flags),
  };
  for (const notice of notices) console.error(notice);
  for (const warning of adapterWarnings(kind, asked.chip, setup))
    console.error(`warning: ${warning}`);

  const stopper = new AbortController();
  const person = flags.yes ? AGREES_TO_ALL : new PersonAtTerminal(stopper.signal);
  try {
    if (kind.warning) {
      console.error(`warning: ${kind.warning}`);
      await person.confirm();
    }
    console.error(`Opening the ${kind.name} at ${found.path}`);
    const options = { clock: systemClock, person, stopper, logFile: flags.log };
    process.exitCode = await runSteps(steps, { ...asked, setup }, found, options);
  } finally {
    person.close();
  }
}

function speedOf(
  { bus, speedHz }: Setup,
  saved: Setup | undefined,
  { capabilities }: AdapterFacts,
  flags: Flags,
): number {
  const chosenHz = flags.speed ?? (saved?.bus === bus ? saved.speedHz : undefined);
  return chosenHz === undefined
    ? defaultSpeed(capabilities, bus, speedHz)
    : offeredSpeed(capabilities, bus, chosenHz);
}

/** A profile may come from a bench with another adapter. As in the app, it then does without. */
function drivesControlPins({ chip, setup }: Profile, kind: AdapterFacts, flags: Flags): boolean {
  const hasPins = chip.pins.every((pin) => kind.capabilities.pins[pin]);
  if (!setup.controlPins || hasPins) return setup.controlPins;
  const problem = `The ${kind.name} cannot drive RST and PD, so tie RST high and PD low`;
  if (flags.pins) throw new Error(`${problem}, and leave out --pins.`);
  console.error(`warning: ${problem}.`);
  return false;
}

/** A display that is switched on without its clock has DC on its glass, so this is never assumed. */
function makesClock(
  { clock }: Setup,
  saved: Setup | undefined,
  kind: AdapterFacts,
  flags: Flags,
): boolean {
  if (clock !== 'external' || !saved?.clockFromAdapter) return false;
  if (kind.capabilities.pins.clock) return true;
  if (flags.clock) return false;
  throw new Error(
    `The profile takes its clock from the adapter, and the ${kind.name} has no clock output. If the clock has another source, give --clock external.`,
  );
}
