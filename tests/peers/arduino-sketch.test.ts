/** Exported sketches are built by arduino-builder with Debian's core, and run on an Uno in avr8js. */
import * as avr from 'avr8js';
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import MemoryMap from 'nrf-intel-hex';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sleep } from '../../src/lib/bus/clock.ts';
import { arduinoSketch } from '../../src/lib/files/exports/arduino.ts';
import { contentFrom, layoutOf } from '../../src/lib/files/profiles/profile.ts';
import { lighting } from '../../src/lib/glass/picture.ts';
import { typeset } from '../../src/lib/glass/typeset.ts';
import { VirtualModule } from '../../src/lib/sim/module.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { Arduino } from '../support/arduino.ts';
import {
  expectOff,
  expectStarted,
  profileFor,
  scratchFolder,
  shownOn,
  supply,
} from './exports/module.ts';

// The first build also compiles the core.
vi.setConfig({ testTimeout: 300_000 });

const folder = scratchFolder();
const [source, output] = ['lcd', 'build'].map((name) => join(folder, name));
for (const it of [source, output]) mkdirSync(it);

async function build(sketch) {
  writeFileSync(join(source, 'lcd.ino'), sketch);
  const { stderr } = await promisify(execFile)('arduino-builder', [
    ...'-compile -fqbn arduino:avr:uno -warnings all -tools /usr/bin'.split(' '),
    ...'-hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder'.split(' '),
    // The core's WString.cpp needs a macro that Debian's avr-gcc 5.4 gives only to C.
    ...['-prefs', 'compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__'],
    ...['-build-path', output, join(source, 'lcd.ino')],
  ]);
  expect(stderr).not.toContain('lcd.ino');
  return MemoryMap.fromHex(readFileSync(join(output, 'lcd.ino.hex'), 'utf8'));
}

/** The bridge's board, with what the Arduino core needs besides. */
class Uno extends Arduino {
  wirePins() {
    new avr.AVRTimer(this.cpu, avr.timer0Config);
    super.wirePins();
  }

  /** Wire switches the pull-ups on, which the bridge must not. */
  senseLines() {}

  /** Types into the Serial Monitor, and gives what the sketch prints until it falls silent. */
  async answerTo(keys) {
    this.incoming.push(...Buffer.from(keys));
    for (let seen = -1, ms = 0; ms < 3000 && (seen <= 0 || seen < this.outgoing.length); ms += 5) {
      seen = this.outgoing.length;
      await sleep(this.clock, 5);
    }
    expect(this.violation).toBeUndefined();
    return Buffer.from(this.outgoing.splice(0)).toString();
  }
}

async function upload(sketch, profile) {
  const clock = new VirtualClock();
  const module = new VirtualModule(profile.chip, profile.setup, clock);
  const uno = new Uno(module, profile.setup, clock, { blank: true });
  for (const [at, block] of await build(sketch)) uno.flash.set(block, at);
  supply(module, profile);
  onTestFinished(() => uno.powerOff());
  uno.boot();
  return { uno, module };
}

/** What a user would add to the sketch: the key "t" shows a text. */
const withText = (sketch, text) =>
  sketch.replace(
    /}\n$/,
    `  static lcd_frame frame;
  if (key == 't') Serial.println(lcd_print(&frame, "${text}") && lcd_write_ram(&board, &frame) == LCD_OK);
}\n`,
  );

test.each([
  ['PCA8539', { bus: 'i2c' }],
  ['PCA8530', { bus: 'i2c' }],
  ['PCA8534A', { bus: 'i2c' }],
  ['PCA8536', { bus: 'i2c' }],
  ['PCA8546', { bus: 'i2c' }],
  ['PCA8534A', { cascade: 10, settings: { fields: { M: 3 } } }],
  ['BU9796A', { bus: 'i2c' }],
  ['PCA8539', { bus: 'spi', controlPins: true }],
  ['PCA8530', { bus: 'spi', cascade: 2 }],
  ['PCF8553', { bus: 'spi', controlPins: true }],
])('%s %j shows its picture and a text, and powers down', async (id, wishes) => {
  const profile = profileFor(id, wishes);
  const { uno, module } = await upload(withText(arduinoSketch(profile), '2.5°'), profile);
  expect(await uno.answerTo('')).toContain('Started up');
  expectStarted(module, profile);

  expect(await uno.answerTo('t')).toBe('1\r\n');
  const { on } = typeset(layoutOf(profile), '2.5°');
  expect(shownOn(module)).toEqual(contentFrom(lighting(on), profile));

  expect(await uno.answerTo('0\n')).toContain('Powered down');
  expectOff(module);
});

test('with an external clock the sketch waits to be told, and it reports a module that is not there', async () => {
  const profile = profileFor('PCA8546', { clock: 'external' });
  const sketch = arduinoSketch(profile, { prefix: 'front' });
  const { uno, module } = await upload(sketch, profile);
  expect(await uno.answerTo('')).toMatch(/Start the external clock.*\r\nThen send 1/);
  expect(uno.bus.byteCount).toBe(0);

  module.missesNextAddress = true;
  expect(await uno.answerTo('1')).toContain('does not answer');
  expect(await uno.answerTo('1')).toContain('Started up');
  expectStarted(module, profile);
});

test('transfers that are too long for Wire do not compile', async () => {
  const sketch = arduinoSketch(profileFor('PCA8539'), { maxTransfer: 33 });
  await expect(build(sketch)).rejects.toThrow('cannot hold the longest transfer');
});
