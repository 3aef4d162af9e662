/** The lines that Decode offers for source code, in a sketch on Debian's Arduino core in avr8js. */
import * as avr from 'avr8js';
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { parseCapture } from '../../src/lib/decoding/read.ts';

const AVR = '/usr/share/arduino/hardware/arduino/avr';
const CORE = `${AVR}/cores/arduino`;
const WIRE = `${AVR}/libraries/Wire/src`;
const SOURCES = [
  ...'main.cpp abi.cpp Print.cpp HardwareSerial.cpp HardwareSerial0.cpp hooks.c wiring.c wiring_digital.c'
    .split(' ')
    .map((name) => `${CORE}/${name}`),
  `${WIRE}/Wire.cpp`,
  `${WIRE}/utility/twi.c`,
];
const HZ = 16e6;

const INCLUDES = '#include <Arduino.h>\n#include <Wire.h>';
const BODY = `
const uint8_t frame[40] = {0xE0, 0x00, 0x3F, 0x06};
void setup() {
  Wire.begin();
  Wire.setClock(400000);
  Serial.print("ready");
  Wire.beginTransmission(0x38); Wire.write(0xC8); Wire.write((byte)0xE0); Wire.write(0); Wire.endTransmission();
  Wire.beginTransmission(0x38); Wire.write(frame, sizeof frame); Wire.endTransmission();
  Wire.requestFrom(0x38, 1); Serial.println(Wire.read());
  Wire.beginTransmission(0x39); Wire.endTransmission();
  Wire.beginTransmission(0x38); Wire.write(0x00); Wire.write(0x77); Wire.endTransmission();
}
void loop() {}`;

async function build(sketch) {
  const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const run = (program, words) => promisify(execFile)(program, words, { cwd: folder });
  writeFileSync(join(folder, 'sketch.cpp'), sketch);
  await run('avr-gcc', [
    ...`-Os -std=gnu++11 -mmcu=atmega328p -DF_CPU=${HZ}L -ffunction-sections -fdata-sections -Wl,--gc-sections`.split(
      ' ',
    ),
    ...[CORE, WIRE, `${AVR}/variants/standard`].map((it) => `-I${it}`),
    ...['-o', 'sketch.elf', 'sketch.cpp', ...SOURCES],
  ]);
  await run('avr-objcopy', ['-O', 'binary', 'sketch.elf', 'sketch.bin']);
  return readFileSync(join(folder, 'sketch.bin'));
}

/** Runs for half a second against a target at 38h that refuses the byte 77. */
function runOnUno(program) {
  const flash = new Uint8Array(0x8000);
  flash.set(program);
  const cpu = new avr.CPU(new Uint16Array(flash.buffer));
  new avr.AVRTimer(cpu, avr.timer0Config);
  const seen = { printed: '', writes: [] };
  new avr.AVRUSART(cpu, avr.usart0Config, HZ).onByteTransmit = (byte) => {
    seen.printed += String.fromCharCode(byte);
  };
  const twi = new avr.AVRTWI(cpu, avr.twiConfig, HZ);
  twi.eventHandler = {
    start: () => twi.completeStart(),
    stop: () => twi.completeStop(),
    readByte: () => twi.completeRead(42),
    connectToSlave(address, isWrite) {
      if (isWrite) seen.writes.push({ address, bytes: [] });
      twi.completeConnect(address === 0x38);
    },
    writeByte(byte) {
      seen.writes.at(-1).bytes.push(byte);
      twi.completeWrite(byte !== 0x77);
    },
  };
  while (cpu.cycles < HZ / 2) {
    avr.avrInstruction(cpu);
    cpu.tick();
  }
  return seen;
}

test('the log that they print is read as what went onto the bus', async () => {
  const chip = findChip('PCF85176');
  let advice = '';
  try {
    parseCapture(INCLUDES + BODY, chip);
  } catch (error) {
    advice = error.message;
  }
  const [, lines] = advice.split('\n\n');
  const { printed, writes } = runOnUno(await build(`${INCLUDES}\n${lines}\n${BODY}`));

  const { records } = parseCapture(printed, chip);
  expect(records.map(({ record }) => [record.address, hex(record.write)])).toEqual(
    writes.map(({ address, bytes }) => [address, hex(bytes)]),
  );
  // Wire keeps 32 of the frame's 40 bytes.
  expect(records.map((it) => [it.record.write.length, it.isRefused, it.refusedAt])).toEqual([
    [3, false, undefined],
    [32, false, undefined],
    [0, true, undefined],
    [2, false, 1],
  ]);
}, 300_000);
