/** `cogbench run`, and `cogbench simulate`, which is the same on a virtual device. */
import { Option, type Command } from 'commander';
import { ADAPTERS, findAdapter } from '../lib/adapters/registry.ts';
import { systemClock } from '../lib/bus/clock.ts';
import { findDevice, impliedBus } from '../lib/devices/node/find.ts';
import { NODE_ADAPTERS } from '../lib/devices/node/list.ts';
import { checkGlassLimit, fitToAdapter } from '../lib/session/adapter-fit.ts';
import { POLICIES, type Policy } from '../lib/session/policy.ts';
import type { BenchAdapter } from '../lib/session/preflight.ts';
import { emulate } from '../lib/session/virtual-device.ts';
import { VirtualClock } from '../lib/sim/virtual-clock.ts';
import { choice, filesRead, parseHertz, reserveStandardInput } from './arguments.ts';
import { InputLines } from './input-lines.ts';
import { checkIsNoInput, checkIsNoOutput } from './log-file.ts';
import { logOption } from './log.ts';
import { profileOptions, requestFrom, type ProfileFlags } from './module-options.ts';
import { runSession, type RunOrder } from './run-session.ts';
import { stepsFromArguments, stepsFromLines } from './step-sources.ts';
import { STEP_FORMS } from './steps.ts';

interface Flags extends ProfileFlags {
  device?: string;
  board?: string;
  yes?: boolean;
  log?: string;
}

const STEPS = `${STEP_FORMS}; or - alone, to read one on each line of standard input`;
/** In `simulate`, these two are about the emulator. */
const NOT_FOR_RUN = ['adapter', 'stats'];

const yesOption = (): Option =>
  new Option('--yes', 'assume that manual steps are done, and do not ask');

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run steps on a real adapter; progress goes to stderr, the trace to stdout')
    .argument('<step...>', STEPS)
    .action(run);
  const adapterIds = NODE_ADAPTERS.map(({ id }) => id);
  const options = [
    new Option('--device <path|serial>', 'as `cogbench devices` lists it (default: the only one)'),
    choice('--adapter <id>', 'the type of adapter, if it cannot be detected', adapterIds),
    new Option(
      '--board <pins>',
      'a MicroPython board and its pins, as in esp32,sda=18 (default: pico)',
    ),
    speedOption(),
    yesOption(),
    logOption(),
    ...profileOptions().filter((option) => !NOT_FOR_RUN.includes(option.name())),
  ];
  for (const option of options) command.addOption(option);
}

const speedOption = (): Option =>
  new Option(
    '--speed <hertz>',
    'the bus clock; rounded down to a speed that the adapter supports',
  ).argParser(parseHertz);

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('run steps on the virtual bench; the trace goes to stdout')
    .argument('<step...>', STEPS)
    .action(simulate);
  for (const option of [...profileOptions(), speedOption(), yesOption(), logOption()])
    command.addOption(option);
}

async function run(texts: string[], flags: Flags): Promise<void> {
  const bus = flags.bus ?? (flags.profile === undefined ? impliedBus(flags) : undefined);
  const prepared = await prepare(texts, { ...flags, ...(bus && { bus }) }, POLICIES.run, false);
  const found = await findDevice(flags);
  if (flags.log !== undefined) checkIsNoInput(flags.log, [found.path]);
  await runSession({ ...prepared(found.kind), found, clock: systemClock });
}

async function simulate(texts: string[], flags: Flags): Promise<void> {
  const kind = findAdapter(flags.adapter ?? '') ?? ADAPTERS[0];
  const order = (await prepare(texts, flags, POLICIES.simulate, true))(kind);
  const clock = new VirtualClock();
  const found = emulate(kind, order.profile, clock);
  await runSession({
    ...order,
    found,
    clock,
    counts: flags.stats ? () => found.device.stats : undefined,
  });
}

/** Checks all that can be checked without an adapter. The function that it gives does the rest. */
async function prepare(
  texts: readonly string[],
  flags: Flags,
  policy: Policy,
  virtual: boolean,
): Promise<(adapter: BenchAdapter['adapter']) => Omit<RunOrder<unknown>, 'found' | 'clock'>> {
  const isScript = texts.includes('-');
  if (isScript && texts.length > 1)
    throw new Error('Give the steps either as arguments or, with - alone, on standard input.');
  if (isScript) reserveStandardInput();

  const { request, notices } = await requestFrom(flags);
  checkGlassLimit(request, virtual, policy);
  const stdin = new InputLines(() => process.stdin);
  const asked = request.profile;
  const source = isScript ? stepsFromLines(stdin, asked) : await stepsFromArguments(texts, asked);
  if (flags.log !== undefined) {
    checkIsNoInput(flags.log, filesRead);
    checkIsNoOutput(flags.log);
  }

  return (adapter) => {
    const { profile, warnings } = fitToAdapter(request, { adapter, virtual }, policy);
    return {
      profile,
      policy,
      source,
      stdin,
      notices: [...notices, ...warnings.map((text) => `warning: ${text}`)],
      yes: flags.yes ?? false,
      logFile: flags.log,
    };
  };
}
