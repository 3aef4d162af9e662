import type { Command } from 'commander';
import { ADAPTERS, findAdapter } from '../lib/adapters/registry.ts';
import { Trace } from '../lib/bench/trace.ts';
import type { BenchView } from '../lib/bench/view.ts';
import { openBench } from '../lib/session/open-bench.ts';
import { emulate } from '../lib/session/virtual-device.ts';
import { traceHeader, traceLine } from '../lib/files/traces/writer.ts';
import { VirtualClock } from '../lib/sim/virtual-clock.ts';
import { Log, logOption } from './log.ts';
import { naming, profileFrom, profileOptions, type ProfileFlags } from './module-options.ts';
import { parseSteps, STEP_FORMS } from './steps.ts';

interface Flags extends ProfileFlags {
  log?: string;
}

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('run steps on the virtual bench; the trace goes to stdout')
    .argument('<step...>', STEP_FORMS)
    .action(simulate);
  for (const option of [...profileOptions(), logOption()]) command.addOption(option);
}

async function simulate(texts: string[], flags: Flags): Promise<void> {
  const { profile, notices } = await profileFrom(flags);
  const steps = await parseSteps(texts, profile);

  const clock = new VirtualClock();
  const virtual = emulate(findAdapter(flags.adapter ?? '') ?? ADAPTERS[0], profile, clock);
  const { device } = virtual;
  const trace = new Trace(clock, (entry) => {
    console.log(traceLine(entry.record));
    log?.hear(entry);
  });
  const onChange = (view: BenchView): void => log?.record(view);
  const bench = await openBench(profile, virtual, { clock, trace, onChange });
  const stopper = new AbortController();
  const log = flags.log === undefined ? undefined : new Log(flags.log, bench, clock, stopper);
  console.log(traceHeader(bench.chip.id, bench.setup));
  // With --stats, scripts parse each line on stderr as JSON, so notices go into the first step's.
  const noticesForStats = flags.stats && notices.length > 0 ? { notices } : undefined;
  if (!flags.stats) for (const notice of notices) console.error(notice);

  try {
    for (const [index, { text, action }] of steps.entries()) {
      const before = device.stats;
      for (const remark of await naming(text, () => action(bench, { clock }))) {
        console.log(traceLine({ kind: 'note', text: remark }));
      }
      stopper.signal.throwIfAborted();
      const usbRoundTrips = device.stats.usbRoundTrips - before.usbRoundTrips;
      const busBytes = device.stats.busBytes - before.busBytes;
      const stats = { step: text, usbRoundTrips, busBytes, ...(index === 0 && noticesForStats) };
      if (flags.stats) console.error(JSON.stringify(stats));
    }
  } finally {
    await bench.close();
    log?.close();
  }
}
