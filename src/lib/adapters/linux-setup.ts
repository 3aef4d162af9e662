/** The shell commands that let an ordinary user's programs reach an adapter on Linux. */
import type { AdapterFacts, UsbId } from './facts.ts';
import { ADAPTERS } from './registry.ts';

const hex4 = (number: number): string => number.toString(16).padStart(4, '0');

/** `ATTR` looks at the device that the rule is about, and `ATTRS` also at those above it. */
const matching = (key: 'ATTR' | 'ATTRS', { vendorId, productId }: UsbId): string =>
  `${key}{idVendor}=="${hex4(vendorId)}", ${key}{idProduct}=="${hex4(productId)}"`;

const installRules = (file: string, rules: string[]): string =>
  [
    `sudo tee /etc/udev/rules.d/${file} <<'EOF'`,
    ...rules,
    'EOF',
    'sudo udevadm control --reload',
  ].join('\n');

/** The rules that `static/60-cogbench.rules` ships. A HID device needs its rule on hidraw. */
export const UDEV_RULES = ADAPTERS.flatMap(({ api, ids }) => {
  if (api !== 'usb' && api !== 'hid') return [];
  return ids.map((id) =>
    api === 'hid'
      ? `SUBSYSTEM=="hidraw", ${matching('ATTRS', id)}, TAG+="uaccess"`
      : `SUBSYSTEM=="usb", ${matching('ATTR', id)}, TAG+="uaccess"`,
  );
});

export const GRANT_ACCESS = installRules('60-cogbench.rules', UDEV_RULES);
export const JOIN_DIALOUT = 'sudo usermod -aG dialout "$USER"';
export const LET_SNAP_USE_USB = 'sudo snap connect chromium:raw-usb';

/**
 * Takes the adapter's first interface away from the kernel's drivers whenever one binds to it.
 * Unloading a driver would last only until the next replug, and would stop other devices too.
 */
export function unbindKernelDrivers({ id, ids, kernelModules = [] }: AdapterFacts): string {
  const rules = ids
    .filter(({ isWrongMode }) => !isWrongMode)
    .flatMap((usbId) =>
      kernelModules.map((driver) =>
        [
          `ACTION=="bind", SUBSYSTEM=="usb", DRIVER=="${driver}"`,
          matching('ATTRS', usbId),
          'ATTR{bInterfaceNumber}=="00"',
          `RUN+="/bin/sh -c 'echo -n %k > /sys/bus/usb/drivers/${driver}/unbind'"`,
        ].join(', '),
      ),
    );
  return installRules(`61-cogbench-${id}.rules`, rules);
}

/** For a module that serves no other device, and so can be kept out altogether. */
export const blacklistModule = (module: string): string =>
  `echo 'blacklist ${module}' | sudo tee /etc/modprobe.d/cogbench.conf\nsudo modprobe -r ${module}`;
