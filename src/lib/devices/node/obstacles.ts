/** Why a device cannot be opened from Node, and what to do about it. */
import { GRANT_ACCESS } from '../../adapters/linux-setup.ts';
import { unavailable, type BusError } from '../../bus/error.ts';

export const needsUdevRule = (cause: unknown): BusError =>
  unavailable(
    `The system denied access to the adapter. Run the following, and plug it in again. For a service or a remote login, add GROUP="plugdev" to each rule and join that group.\n${GRANT_ACCESS}`,
    'denied',
    cause,
  );

export const needsGroup = (path: string, group: string, cause: unknown): BusError =>
  unavailable(
    `The system denied access to ${path}. Join the group that owns it, which is usually ${group} (sudo usermod -aG ${group} "$USER"), and log in again.`,
    'denied',
    cause,
  );

export const needsWinUsb = (cause: unknown): BusError =>
  unavailable(
    'On Windows the adapter needs the WinUSB driver. Install it with Zadig.',
    'denied',
    cause,
  );

export const heldByAnother = (cause: unknown): BusError =>
  unavailable(
    'Another program is using the adapter, such as a browser tab or a second cogbench.',
    'claimed',
    cause,
  );

export const notThere = (path: string, cause: unknown, advice = ''): BusError =>
  unavailable(`There is no ${path}. ${advice}`.trim(), undefined, cause);
