/** Failures that users of these adapters have reported with other software. */
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { UDEV_RULES } from '../../src/lib/adapters/linux-setup.ts';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { diagnose } from '../../src/lib/bench/diagnosis.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { adviceFor, systemOf } from '../../src/lib/ui/connect/doctor.ts';
import { needsWarning, withAdapter, wiringWarnings } from '../../src/lib/ui/connect/form.ts';
import { blankForm } from '../support/blank-form.ts';
import { faultOf, i2c, RESET_STATUS } from '../support/ops.ts';
import { rig } from '../support/rig.ts';

const on = (adapter, { emulator, ...setup } = {}) =>
  rig('PCA8539', { ...setup, emulator: { adapter, ...emulator } });
const status = async (adapter) => hex((await adapter.run([i2c('00 01'), i2c('00 05', 10)]))[1]);

describe('MCP2221', () => {
  const commandsOf = (spy) => spy.mock.calls.map(([, report]) => report);
  const cancels = (spy) => commandsOf(spy).filter((it) => it[0] === 0x10 && it[2] === 0x10).length;

  test('hid_mcp2221 takes it: opening sends no reset, and an empty chooser on Linux names the module', async () => {
    const { device, adapter, kind, setup, clock } = await on('mcp2221');
    await adapter.close();
    const sent = vi.spyOn(device, 'sendReport');
    await kind.open(device, setup, clock);
    expect(commandsOf(sent).map(([command]) => command)).toEqual([0x61, 0x60, 0x60]);
    expect(adviceFor('not-chosen', kind, 'linux')[0].command).toContain('blacklist hid_mcp2221');
  });

  test('one bad transfer spoils the next: a NACK and a stray edge are each cancelled once', async () => {
    const { adapter, device, wait } = await on('mcp2221');
    const sent = vi.spyOn(device, 'sendReport');
    await faultOf(adapter.run([i2c('00', 0, 0x3b)]));
    expect([await status(adapter), cancels(sent)]).toEqual([RESET_STATUS, 1]);
    await wait(500);
    device.engine.sawStrayEdge = true;
    expect([await status(adapter), cancels(sent)]).toEqual([RESET_STATUS, 2]);
  });

  test('recovery code jams the bus: "not ready" is polled, not cancelled', async () => {
    const { adapter, device } = await on('mcp2221', { speedHz: 100_000 });
    const sent = vi.spyOn(device, 'sendReport');
    await adapter.run([i2c('20', 120)]);
    expect(commandsOf(sent).filter(([command]) => command === 0x40).length).toBeGreaterThan(2);
    expect(cancels(sent)).toBe(0);
  });

  test.each([
    [0x43, '43 (working)'],
    [0x44, '44 (timed-out)'],
    [0x7b, '7B (unknown)'],
  ])(
    'states that nobody can interpret: %i is bounded, and reported with both lines',
    async (state, text) => {
      const { adapter, device, clock } = await on('mcp2221');
      await status(adapter);
      vi.spyOn(device.engine, 'stateAt').mockReturnValue(state);
      const startUs = clock.nowUs();
      await expect(adapter.run([i2c('00 01')])).rejects.toThrow(
        `state ${text}, with SCL high and SDA high. It does not recover`,
      );
      expect(clock.nowUs() - startUs).toBeLessThan(1_500_000);
    },
  );

  test('its ADC reads against the internal reference, also after a pin has moved', async () => {
    const { adapter, device } = await on('mcp2221');
    device.pins.analogVolts = () => 1.5;
    await adapter.run([{ kind: 'pin', pin: 'reset', high: false }]);
    expect(await adapter.readAdcVolts()).toBeCloseTo(1.5, 2);
  });

  test.each([[[0xb1]], [[0xb2]], [[0x10, 0, 0x10]], [[0x91, 0, 0, 0x75]]])(
    'its emulator stops at %j',
    async (report) => {
      const { device } = await on('mcp2221');
      await expect(device.sendReport(0, Uint8Array.from(report))).rejects.toMatchObject({
        name: 'Violation',
      });
    },
  );
});

describe('CH341A', () => {
  test('a scan finds every address: that is called a fault', async () => {
    const { adapter, module } = await on('ch341');
    module.address = () => true;
    module.send = () => 0xff;
    expect((await diagnose(adapter, findChip('PCA8539'), 0x3a)).cause).toBe('all-ack');
  });

  test('the board is in the wrong mode: the jumper is named', async () => {
    await expect(on('ch341', { emulator: { mode: 'uart' } })).rejects.toThrow(
      /UART mode. Move its jumper/,
    );
  });

  test('5 V signals on a 3.3 V part: a real one needs its warning confirmed', async () => {
    const { chip, kind } = await on('ch341');
    const form = (virtual) => withAdapter(blankForm(chip), kind, virtual);
    expect([needsWarning(form(false)), needsWarning(form(true))]).toEqual([true, false]);
    expect(kind.warning).toContain('5 V');
  });

  test('its emulator stalls with four replies unread, and shifts LSB first', async () => {
    const { device, wait, field } = await on('ch341', { bus: 'spi' });
    let taken = 0;
    const packets = ['AB 82 20', 'A8 04 00 84', 'AB 83 20', 'A0', 'A0', 'A0', 'A0'];
    for (const packet of packets) device.transferOut(2, i2c(packet).write).then(() => taken++);
    await wait(100);
    expect([taken, field('COE')]).toEqual([6, 1]);
  });
});

describe('FTDI', () => {
  test('I²C is far slower than its clock: a whole frame is one round trip', async () => {
    const { adapter, device } = await on('ft232h');
    const before = device.stats;
    await adapter.run(Array(3).fill(i2c(`20 ${'00 '.repeat(126)}`)));
    expect(device.stats).toEqual({ usbRoundTrips: before.usbRoundTrips + 1, busBytes: 384 });
  });

  test('status bytes turn up in the data: a reply longer than both FIFOs arrives whole', async () => {
    const { adapter } = await on('ft232h');
    const data = hex(Array.from({ length: 80 }, (_, index) => index * 3));
    const [, ...reads] = await adapter.run([
      i2c(`80 10 80 80 20 ${data}`),
      ...Array(30).fill(i2c('80 80 20', 80)),
    ]);
    expect(reads.map(hex)).toEqual(Array(30).fill(data));
  });

  test.each(['ft232h', 'ft2232h'])(
    'a missed STOP or false START: the %s makes exactly those meant',
    async (id) => {
      const { adapter, device } = await on(id);
      const conditions = [];
      let last = 3;
      device.board.onLevels = (levels) => {
        if (last & levels & 1 && (last ^ levels) & 2) conditions.push(levels & 2 ? 'P' : 'S');
        last = levels;
      };
      await status(adapter);
      expect(conditions.join('')).toBe('SPSSP');
    },
  );

  test('a NACK from a target that works elsewhere: the missing link of AD1 and AD2 is named', async () => {
    const { adapter, device } = await on('ft232h');
    device.faults.sdaInOpen = true;
    expect((await diagnose(adapter, findChip('PCA8539'), 0x3a)).text).toContain(
      'join its pins AD1 and AD2',
    );
  });

  test.each([100_000, 400_000])(
    'no pull-ups but its own: they are named at %i Hz',
    async (speedHz) => {
      const { adapter, device } = await on('ft232h', { speedHz });
      device.faults.weakPullUpsOnly = true;
      expect((await diagnose(adapter, findChip('PCA8539'), 0x3a)).text).toContain(
        'Fit about 4.7 kΩ',
      );
    },
  );

  test('read data is shifted: a chip that may stretch the clock is warned of, unless the adapter waits', () => {
    const warnings = (id) =>
      wiringWarnings(withAdapter(blankForm(findChip('PCF8576C')), findAdapter(id), false));
    expect([warnings('ft232h'), warnings('bridge-3v3')]).toEqual([
      [expect.stringContaining('may stretch SCL')],
      [],
    ]);
  });

  test('an FT2232C, which shares its product id, is refused', async () => {
    const { device, kind, setup, clock } = await on('ft2232h');
    device.deviceVersionMajor = 5;
    await expect(kind.open(device, setup, clock)).rejects.toThrow('not an FT2232H');
  });
});

describe('browser and system', () => {
  test.each([
    ['ft232h', 'open', 'SecurityError', 'Access denied.', 'X11; Linux', 'udev'],
    ['ft232h', 'open', 'SecurityError', 'Access denied.', 'Windows NT 10.0', 'WinUSB'],
    [
      'ft232h',
      'claimInterface',
      'NetworkError',
      'Unable to claim interface.',
      'X11; Linux',
      'ftdi_sio',
    ],
    [
      'ch341',
      'claimInterface',
      'NetworkError',
      'Unable to claim interface.',
      'X11; Linux',
      'spi-ch341',
    ],
    [
      'ft232h',
      'claimInterface',
      'NetworkError',
      'Unable to claim interface.',
      'Macintosh',
      'other tab',
    ],
    ['mcp2221', 'open', 'NotAllowedError', 'Failed to open the device.', 'X11; Linux', 'udev'],
    [
      'mcp2221',
      'open',
      'NotAllowedError',
      'Failed to open the device.',
      'Windows NT 10.0',
      'other tab',
    ],
    ['i2cdriver', 'open', 'NetworkError', 'Failed to open serial port.', 'X11; Linux', 'dialout'],
  ])(
    'listed but will not open: %s %s, %s "%s" on %s is cured by %s',
    async (id, call, name, text, userAgent, cure) => {
      const { adapter, device, kind, setup, clock } = await on(id);
      await adapter.close();
      const cause = new DOMException(`Failed to execute '${call}': ${text}`, name);
      vi.spyOn(device, call).mockRejectedValue(cause);
      const error = await kind.open(device, setup, clock).catch((error) => error);
      expect([error.cause, device.opened]).toEqual([cause, false]);
      expect(adviceFor(error.fault.obstacle, kind, systemOf(userAgent))[0].text).toContain(cure);
    },
  );

  test('the udev rules that ship are those that the doctor shows, and Snap is the next suspect', () => {
    expect(
      readFileSync('static/60-cogbench.rules', 'utf8')
        .split('\n')
        .filter((it) => it.startsWith('SUB')),
    ).toEqual(UDEV_RULES);
    expect(UDEV_RULES).toContain(
      'SUBSYSTEM=="hidraw", ATTRS{idVendor}=="04d8", ATTRS{idProduct}=="00dd", TAG+="uaccess"',
    );
    expect(adviceFor('denied', findAdapter('mcp2221'), 'linux')[1].text).toContain('Snap');
  });

  test.each(['ft232h', 'ch341', 'mcp2221', 'i2cdriver'])(
    'transfers crawl in a background tab: the %s waits on no timer',
    async (id) => {
      const { adapter: first, device, kind, setup, clock } = await on(id);
      await first.close();
      const throttled = {
        nowUs: () => clock.nowUs(),
        after: (ms, callback) => clock.after(Math.max(ms, 1000), callback),
      };
      const adapter = await kind.open(device, setup, throttled);
      const startUs = clock.nowUs();
      await adapter.run([i2c(`20 ${'00'.repeat(200)}`), i2c('00 05', 10)]);
      expect(clock.nowUs() - startUs).toBeLessThan(500_000);
    },
  );

  test('a framing error on a serial port is not the end of it', async () => {
    const { adapter, device, wait } = await on('i2cdriver');
    device.causeFramingError();
    await wait(1);
    expect(await status(adapter)).toBe(RESET_STATUS);
  });
});
