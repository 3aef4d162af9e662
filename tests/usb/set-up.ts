/** The guest's set-up for adapters, by the app's own advice. */
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { adviceFor } from '../../src/lib/ui/connect/doctor.ts';
import type { Guest } from './guest/guest.ts';

/** Runs the command that the app shows first for an obstacle, as the user would in a terminal. */
export async function followAdvice(guest: Guest, obstacle, adapter: string): Promise<void> {
  const [first] = adviceFor(obstacle, findAdapter(adapter), 'linux');
  if (!first?.command) throw new Error(`The first advice for "${obstacle}" has no command.`);
  await guest.run(first.command);
}

/** Back to a freshly installed system. */
export async function undoAdvice(guest: Guest): Promise<void> {
  await guest.run(
    `rm -f /etc/udev/rules.d/* /etc/modprobe.d/*
    udevadm control --reload
    usermod -G '' user`,
    'root',
  );
}

/** udev notices a new blacklist within 3 s, which is less than a person needs to replug a device. */
export const waitForUdev = (guest: Guest): Promise<unknown> => guest.run('sleep 3');
