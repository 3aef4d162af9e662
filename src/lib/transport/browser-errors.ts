import { withDeadline, type Clock } from '../bus/clock.ts';
import { BusError, messageOf, unavailable } from '../bus/error.ts';

const UNPLUGGED_TEXTS = [
  'device was disconnected',
  'device has been lost',
  'Failed to write the report',
];

/**
 * Turns an error of Chromium's WebUSB, WebHID or Web Serial into a `BusError`, going by its text.
 */
export function busError(cause: unknown): BusError {
  if (cause instanceof BusError) return cause;
  const message = messageOf(cause);
  const says = (...texts: string[]): boolean => texts.some((text) => message.includes(text));
  if (says(...UNPLUGGED_TEXTS)) return new BusError({ kind: 'disconnected' }, { cause });
  if (says('Access denied', 'Failed to open the device')) {
    return unavailable('The system denied access to the adapter.', 'denied', cause);
  }
  // A tab that does not know the device's configuration sets it first, which Linux refuses while an
  // interface is claimed.
  if (says('Unable to claim interface', 'Unable to set device configuration')) {
    return unavailable('A driver, program or other tab is holding the adapter.', 'claimed', cause);
  }
  if (says('Failed to open serial port', 'port is already open')) {
    return unavailable('The serial port could not be opened.', 'port-busy', cause);
  }
  return new BusError({ kind: 'protocol', reason: `A transfer failed: ${message}` }, { cause });
}

/**
 * Gives up on work that stands still for `afterMs`, which WebUSB, WebHID and Web Serial never do.
 */
export const inTime = <T>(
  clock: Clock,
  afterMs: number,
  work: Promise<T>,
  progressUs?: () => number,
): Promise<T> =>
  withDeadline(clock, afterMs, work, () => new BusError({ kind: 'timeout', afterMs }), progressUs);

/** For opening or closing a device, which the system may take seconds over. */
export const OPEN_DEADLINE_MS = 5000;
