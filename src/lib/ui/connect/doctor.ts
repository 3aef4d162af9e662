/** What to do when an adapter cannot be opened, by what the browser said and the user's system. */
import {
  blacklistModule,
  GRANT_ACCESS,
  JOIN_DIALOUT,
  LET_SNAP_USE_USB,
  unbindKernelDrivers,
} from '../../adapters/linux-setup.ts';
import type { AdapterKind } from '../../adapters/registry.ts';
import type { Obstacle } from '../../bus/error.ts';

export type System = 'linux' | 'windows' | 'other';

export interface Advice {
  readonly text: string;
  /** To paste into a terminal. */
  readonly command?: string;
}

export function systemOf(userAgent: string): System {
  if (userAgent.includes('Windows')) return 'windows';
  return /Linux/.test(userAgent) && !/Android|CrOS/.test(userAgent) ? 'linux' : 'other';
}

const REPLUG = 'Run this, then unplug the adapter and plug it in again.';

const UDEV: Advice = {
  text: `Linux needs a udev rule before a browser may use the adapter. ${REPLUG}`,
  command: GRANT_ACCESS,
};
const SNAP_USB: Advice = {
  text: "A browser installed as a Snap, as Ubuntu's Chromium is, needs permission to use USB devices. Run this, then restart the browser.",
  command: LET_SNAP_USE_USB,
};
const SNAP_HID: Advice = {
  text: "A browser installed as a Snap, as Ubuntu's Chromium is, cannot open this adapter. Install Chrome or Chromium from a .deb instead.",
};
const WINUSB: Advice = {
  text: 'On Windows the adapter needs the WinUSB driver. Install it with Zadig (on a chip with several channels, for interface 0). The COM port of the adapter and the tools of its vendor then stop working.',
};
const HOLDER: Advice = {
  text: 'Close any other tab or program that is using the adapter, such as a serial monitor.',
};
const OTHER_TAB: Advice = { text: 'Disconnect in the other cogbench tab, or close that tab.' };
const DIALOUT: Advice = {
  text: 'Linux lets only members of the dialout group open a serial port. Run this, then log out and in again.',
  command: JOIN_DIALOUT,
};
const CABLE: Advice = {
  text: 'If the list was empty, try another USB cable or port: some cables carry only power.',
};
const FLASH: Advice = {
  text: 'Flash the bridge firmware onto the board, and check that you chose the port of that board.',
};

const unbinding = (kind: AdapterKind): Advice => ({
  text: `Unless another program is using the adapter, the kernel driver ${kind.kernelModules?.join(' or ')} has taken it. This rule releases every ${kind.name} on this computer, and does not affect other devices. ${REPLUG}`,
  command: unbindKernelDrivers(kind),
});

const blacklisting = (kind: AdapterKind, why: (module: string) => string): Advice[] =>
  (kind.kernelModules ?? []).map((module) => ({
    text: `${why(module)} ${REPLUG}`,
    command: blacklistModule(module),
  }));

/**
 * What cannot wait for a failure. Before 2023, Linux's hid_mcp2221 left the device visible to a
 * browser, and copied the replies to the browser's reads into a buffer that it did not have.
 */
export function adviceBeforeConnecting(kind: AdapterKind, system: System): Advice[] {
  if (system !== 'linux' || kind.api !== 'hid') return [];
  return blacklisting(
    kind,
    (module) =>
      `Disable the kernel driver ${module}, once on each computer. It hides the adapter from browsers. On kernels from before 2023, it can crash the computer at the first read.`,
  );
}

/** The likeliest advice first. Each later one is for when those before it have not helped. */
export function adviceFor(
  obstacle: Obstacle | 'not-chosen',
  kind: AdapterKind,
  system: System,
): Advice[] {
  const isLinux = system === 'linux';
  switch (obstacle) {
    case 'denied':
      if (isLinux) return [UDEV, kind.api === 'hid' ? SNAP_HID : SNAP_USB];
      return system === 'windows' && kind.api === 'usb' ? [WINUSB, HOLDER] : [HOLDER];
    case 'claimed':
      return isLinux
        ? [unbinding(kind), HOLDER]
        : [HOLDER, ...(system === 'windows' ? [WINUSB] : [])];
    case 'port-busy':
      return isLinux ? [DIALOUT, HOLDER, SNAP_USB] : [HOLDER];
    case 'other-tab':
      return [OTHER_TAB];
    case 'no-firmware':
      return [FLASH];
    case 'not-chosen':
      if (isLinux && kind.api === 'hid')
        return [
          ...blacklisting(
            kind,
            (module) => `If the list was empty, the kernel driver ${module} has taken the adapter.`,
          ),
          CABLE,
        ];
      return [CABLE, ...(system === 'windows' && kind.api === 'usb' ? [WINUSB] : [])];
  }
}
