/** Doing one step of a sequence. */
import { sleep } from '../bus/clock.ts';
import type { BusOp } from '../bus/ops.ts';
import { codedOf } from '../model/fields.ts';
import type { Fields } from '../model/registers.ts';
import type { Step } from '../model/steps.ts';
import type { Link } from './link.ts';
import { canSeeReset, writesSwitchOn } from './switch-on.ts';

const POLL_INTERVAL_MS = 20;

/** The status did not show what a step expects. */
export class CheckFailure extends Error {
  override readonly name = 'CheckFailure';
}

/** Does a step that needs no person. */
export async function perform(link: Link, step: Step, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  if (step.kind === 'check') return check(link, step, signal);
  if (step.kind === 'verify') return verify(link, step.ops);
  if (step.kind === 'clock') return link.setClock(step.hz);
  if (step.kind !== 'send') return;
  if (canSeeReset(link) && writesSwitchOn(link, step.ops)) {
    await expectUnchanged(link);
    signal?.throwIfAborted();
  }
  await link.send(step.ops);
  // The chip needs this wait even if the run is aborted, so the signal does not cut it short.
  if (step.waitMs) await sleep(link.clock, step.waitMs);
}

export async function expectUnchanged(link: Link): Promise<void> {
  const change = await link.unexpectedChange();
  if (change) throw new CheckFailure(change);
}

async function verify(link: Link, ops: readonly BusOp[]): Promise<void> {
  const { ram } = await link.send(ops);
  if (!ram) throw new CheckFailure('The RAM could not be read.');
  const { length } = ram.differing;
  if (length === 0) return;
  throw new CheckFailure(
    `${length} RAM ${length === 1 ? 'cell reads' : 'cells read'} back differently from what was written. Check the chip type and VDD, or try a lower bus speed.`,
  );
}

async function check(
  link: Link,
  step: Step & { kind: 'check' },
  signal?: AbortSignal,
): Promise<void> {
  const { deadlineMs = 0, advice = '' } = step;
  const deadlineUs = link.clock.nowUs() + deadlineMs * 1000;
  for (;;) {
    // The last read has to begin after the deadline, however late a throttled timer brings it.
    const isLast = link.clock.nowUs() >= deadlineUs;
    const watchesForReset = link.state.resetFlagCleared;
    const { status } = await link.send(step.ops);
    if (!status) throw new CheckFailure('The status could not be read.');
    const isExcused = step.ignoresEmcCode && status.doubt?.rule === 'emc-code';
    if (status.doubt && !isExcused) throw new CheckFailure(status.doubt.message);

    const wrong = differences(link, step.expect, status.values);
    if (!wrong) return status.mayBeIdleLine ? testLine(link, step.lineTest) : undefined;
    if (watchesForReset && !link.state.resetFlagCleared) {
      throw new CheckFailure('The chip has reset unexpectedly. Check VDD and the RST line.');
    }
    if (isLast) {
      const after = deadlineMs ? ` after ${deadlineMs} ms` : '';
      throw new CheckFailure(`The status is not as expected${after}: ${wrong}. ${advice}`.trim());
    }
    await sleep(link.clock, POLL_INTERVAL_MS, signal);
  }
}

/** It takes no signal, because an abort must not leave the test's bit set. */
async function testLine(link: Link, steps: readonly Step[] | undefined): Promise<void> {
  if (!steps) {
    throw new CheckFailure(
      "The status reads as all zeros, which a data line that stays low also gives. Check the chip's supply and its data output.",
    );
  }
  for (const step of steps) await perform(link, step);
}

function differences({ chip }: Link, expected: Fields, values: Fields): string {
  return Object.entries(expected)
    .flatMap(([symbol, code]) => {
      const read = values[symbol] ?? code;
      const { name, meaning } = codedOf(chip, symbol);
      if (read === code) return [];
      return `${name} (${symbol}) reads "${meaning(read) ?? read}" instead of "${meaning(code)}"`;
    })
    .join('; ');
}
