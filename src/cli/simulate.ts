import type { Command } from 'commander';
import { ADAPTERS, findAdapter } from '../lib/adapters/registry.ts';
import { Bench } from '../lib/bench/bench.ts';
import { Trace } from '../lib/bench/trace.ts';
import { offeredSpeed, unsupported } from '../lib/bus/adapter.ts';
import { pictureFrom } from '../lib/files/profiles/profile.ts';
import { traceHeader, traceLine } from '../lib/files/traces/writer.ts';
import { virtualHardware } from '../lib/sim/virtual-bench.ts';
import { VirtualClock } from '../lib/sim/virtual-clock.ts';
import { naming, profileFrom, profileOptions, type ProfileFlags } from './module-options.ts';
import { parseStep, STEP_FORMS } from './steps.ts';

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('run steps on the virtual bench; the trace goes to stdout')
    .argument('<step...>', STEP_FORMS)
    .action(simulate);
  for (const option of profileOptions()) command.addOption(option);
}

async function simulate(texts: string[], flags: ProfileFlags): Promise<void> {
  const { profile, notices } = await profileFrom(flags);
  const { chip, settings, content } = profile;
  const kind = findAdapter(flags.adapter ?? '') ?? ADAPTERS[0];
  const setup = {
    ...profile.setup,
    speedHz: offeredSpeed(kind.capabilities, profile.setup.bus, profile.setup.speedHz),
  };
  const reason = unsupported(kind.name, kind.capabilities, setup);
  if (reason) throw new Error(reason);
  const steps = await Promise.all(
    texts.map(async (text) => ({
      text,
      action: await naming(text, () => parseStep(text, profile)),
    })),
  );

  const clock = new VirtualClock();
  const { device, module } = virtualHardware(chip, setup, clock, { adapter: kind.id });
  console.log(traceHeader(chip.id, setup));
  // With --stats, scripts take every line on stderr for a step's, so the first of those has them.
  const noticesForStats = flags.stats && notices.length > 0 ? { notices } : undefined;
  if (!flags.stats) for (const notice of notices) console.error(notice);
  const bench = new Bench({
    adapter: await kind.open(device, setup, clock),
    chip,
    setup,
    settings,
    clock,
    picture: pictureFrom(content),
    trace: new Trace(clock, ({ record }) => console.log(traceLine(record))),
    onTask: (task, vlcdVolts) => module.perform(task, vlcdVolts),
  });

  try {
    for (const [index, { text, action }] of steps.entries()) {
      const before = device.stats;
      for (const remark of await naming(text, () => action(bench))) {
        console.log(traceLine({ kind: 'note', text: remark }));
      }
      const usbRoundTrips = device.stats.usbRoundTrips - before.usbRoundTrips;
      const busBytes = device.stats.busBytes - before.busBytes;
      const stats = { step: text, usbRoundTrips, busBytes, ...(index === 0 && noticesForStats) };
      if (flags.stats) console.error(JSON.stringify(stats));
    }
  } finally {
    await bench.close();
  }
}
