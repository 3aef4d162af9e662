/** What the app tells a Linux user to run. The tests on a real USB stack run it. */
import { expect, test } from 'vitest';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { adviceBeforeConnecting, adviceFor } from '../../src/lib/ui/connect/doctor.ts';

const commands = (obstacle, id) =>
  adviceFor(obstacle, findAdapter(id), 'linux').map(({ command }) => command);

test('a rule takes channel A from ftdi_sio at every replug, and no module is unloaded', () => {
  const [command] = commands('claimed', 'ft232h');
  expect(command.split('\n')).toContain(
    `ACTION=="bind", SUBSYSTEM=="usb", DRIVER=="ftdi_sio", ATTRS{idVendor}=="0403", ATTRS{idProduct}=="6014", ATTR{bInterfaceNumber}=="00", RUN+="/bin/sh -c 'echo -n %k > /sys/bus/usb/drivers/ftdi_sio/unbind'"`,
  );
  expect(command).not.toMatch(/modprobe|6010|6015/);
});

test('a CH341A is freed from either driver, and keeps its serial port in UART mode', () => {
  const [command] = commands('claimed', 'ch341');
  const rules = [...command.matchAll(/DRIVER=="(.+?)".*idProduct}=="(\w+)"/g)];
  expect(rules.map((match) => match.slice(1))).toEqual([
    ['spi-ch341', '5512'],
    ['ch341', '5512'],
  ]);
});

test('a Snap needs only raw-usb, except for a HID device', () => {
  expect(commands('denied', 'ft232h')[1]).toBe('sudo snap connect chromium:raw-usb');
  expect(adviceFor('denied', findAdapter('mcp2221'), 'linux')[1].text).toContain('.deb');
});

test('a second tab is given nothing to run, and a closed serial port the dialout group', () => {
  expect(commands('other-tab', 'ft232h')).toEqual([undefined]);
  expect(commands('port-busy', 'i2cdriver')[0]).toBe('sudo usermod -aG dialout "$USER"');
});

test('hid_mcp2221 is blacklisted before connecting, and only Linux needs that', () => {
  const before = (id, system) => adviceBeforeConnecting(findAdapter(id), system);
  expect(before('mcp2221', 'linux')[0].command).toContain('blacklist hid_mcp2221');
  expect([before('mcp2221', 'windows'), before('ft232h', 'linux')]).toEqual([[], []]);
});
