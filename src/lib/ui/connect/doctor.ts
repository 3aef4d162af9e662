/** From what the browser said, and the user's system, to the advice. */
import { ADAPTERS, type AdapterKind } from '../../adapters/registry.ts';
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

const id = (number: number): string => number.toString(16).padStart(4, '0');

/** The rules that `static/60-cogbench.rules` ships. WebHID needs its rule on hidraw. */
export const UDEV_RULES = ADAPTERS.filter(({ api }) => api !== 'serial').flatMap(({ api, ids }) =>
  ids.map(({ vendorId, productId }) => {
    const [subsystem, attribute] = api === 'hid' ? ['hidraw', 'ATTRS'] : ['usb', 'ATTR'];
    return `SUBSYSTEM=="${subsystem}", ${attribute}{idVendor}=="${id(vendorId)}", ${attribute}{idProduct}=="${id(productId)}", TAG+="uaccess"`;
  }),
);

const UDEV: Advice = {
  text: 'Linux needs a udev rule before a browser may use the adapter. Run this, then unplug the adapter and plug it in again.',
  command: [
    "sudo tee /etc/udev/rules.d/60-cogbench.rules <<'EOF'",
    ...UDEV_RULES,
    'EOF',
    'sudo udevadm control --reload',
  ].join('\n'),
};
const SNAP: Advice = {
  text: "A browser installed as a Snap, as Ubuntu's Chromium is, is kept away from these devices. Install Chrome or Chromium from a .deb instead.",
};
const WINUSB: Advice = {
  text: 'Windows needs the WinUSB driver bound to the adapter; Zadig does that (on a chip with several channels, for interface 0). Its COM port and vendor tools then stop working.',
};
const HOLDER: Advice = {
  text: 'Close whichever other tab or program is using the adapter, such as a serial monitor.',
};
const DIALOUT: Advice = {
  text: 'Your user has to be in the dialout group. Run this, then log out and in again.',
  command: 'sudo usermod -aG dialout "$USER"',
};
const CABLE: Advice = {
  text: 'If the list was empty, try another USB cable or port: some cables carry only power.',
};
const FLASH: Advice = {
  text: 'Flash the bridge firmware onto the board, and check that the port is its own.',
};

function kernelModuleAdvice({ api, kernelModules = [] }: AdapterKind): Advice {
  const names = kernelModules.join(' and ');
  if (api !== 'hid') {
    return {
      text: `The kernel's ${names} takes the adapter for itself. Run this after each plugging in; other devices that use it stop working meanwhile.`,
      command: `sudo modprobe -r ${kernelModules.join(' ')}`,
    };
  }
  return {
    text: `If the list was empty, the kernel's ${names} has taken the adapter. Run this, then unplug it and plug it in again.`,
    command: `echo 'blacklist ${names}' | sudo tee /etc/modprobe.d/cogbench.conf\nsudo modprobe -r ${names}`,
  };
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
      if (isLinux) return [UDEV, SNAP];
      return system === 'windows' && kind.api === 'usb' ? [WINUSB, HOLDER] : [HOLDER];
    case 'claimed':
      return isLinux
        ? [kernelModuleAdvice(kind), HOLDER]
        : [HOLDER, ...(system === 'windows' ? [WINUSB] : [])];
    case 'port-busy':
      return isLinux ? [HOLDER, DIALOUT, SNAP] : [HOLDER];
    case 'other-tab':
      return [HOLDER];
    case 'no-firmware':
      return [FLASH];
    case 'not-chosen':
      if (isLinux && kind.api === 'hid') return [kernelModuleAdvice(kind), CABLE];
      return [CABLE, ...(system === 'windows' && kind.api === 'usb' ? [WINUSB] : [])];
  }
}
