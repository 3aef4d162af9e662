import { systemClock, type Clock } from '../../../src/lib/bus/clock.ts';

/**
 * An emulated processor on a busy host would miss deadlines that any real computer meets. So time
 * passes `slowdown` times more slowly for the guest, and for the emulators that it talks to.
 */
export const slowClock = (slowdown: number): Clock => ({
  nowUs: () => systemClock.nowUs() / slowdown,
  after: (ms, callback) => systemClock.after(ms * slowdown, callback),
});

/** The environment that slows QEMU's clocks, against which the guest's kernel sets its own. */
export const slowEnvironment = (slowdown: number): NodeJS.ProcessEnv => ({
  ...process.env,
  LD_PRELOAD: '/usr/lib/x86_64-linux-gnu/faketime/libfaketimeMT.so.1',
  FAKETIME: `+0 x${1 / slowdown}`,
});
