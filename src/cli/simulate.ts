import type { Command } from 'commander';
import { ADAPTERS, findAdapter } from '../lib/adapters/registry.ts';
import { Trace } from '../lib/bench/trace.ts';
import { openBench } from '../lib/connection/open-bench.ts';
import { emulate } from '../lib/connection/virtual-device.ts';
import { traceHeader, traceLine } from '../lib/files/traces/writer.ts';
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
  const steps = await Promise.all(
    texts.map(async (text) => ({
      text,
      action: await naming(text, () => parseStep(text, profile)),
    })),
  );

  const clock = new VirtualClock();
  const virtual = emulate(findAdapter(flags.adapter ?? '') ?? ADAPTERS[0], profile, clock);
  const { device } = virtual;
  const trace = new Trace(clock, ({ record }) => console.log(traceLine(record)));
  const bench = await openBench(profile, virtual, { clock, trace });
  console.log(traceHeader(bench.chip.id, bench.setup));
  // With --stats, scripts take every line on stderr for a step's, so the first of those has them.
  const noticesForStats = flags.stats && notices.length > 0 ? { notices } : undefined;
  if (!flags.stats) for (const notice of notices) console.error(notice);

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
