/** The PCA8539's open questions, and the experiment for each. */
import { encodeEffect, encodeFields, readOps, writeOp } from '../../codec/encode.ts';
import type { CheckedModule, ChipCheck, Question } from '../../model/chip.ts';
import { resetRegisters } from '../../model/fields.ts';
import { RAM_RS, type Payload } from '../../model/framing.ts';
import type { Fields } from '../../model/registers.ts';
import type { Answers } from '../../model/setup.ts';
import { AFTER_RESET_MS } from '../../planning/common-steps.ts';
import { CRC_VARIANTS } from './crc.ts';
import { wordRam } from './ram.ts';
import { readout } from './readout.ts';

const DUMMY_OUTCOMES = { none: 'No dummy byte', one: 'One dummy byte' };
const skipOf = (answer: string | undefined): number => Number(answer === 'one');

const fields = ({ chip }: CheckedModule, values: Fields): Payload[] =>
  encodeFields(chip, values, resetRegisters(chip));
const data = (...bytes: number[]): Payload => ({ rs: RAM_RS, bytes });
const write = (module: CheckedModule, ...payloads: Payload[]): Promise<unknown> =>
  module.send([writeOp(module.chip, module.setup, payloads)]);
const read = (module: CheckedModule, select: Payload[], length: number): Promise<Uint8Array> =>
  module.send(readOps(module.chip, module.setup, select, length));

async function initialize(module: CheckedModule): Promise<void> {
  await write(module, ...encodeEffect(module.chip, 'initialize', resetRegisters(module.chip)));
  await module.wait(AFTER_RESET_MS);
}

/**
 * Tells whether a dummy byte leads a read, by whether `marker` stands at index `at` or one byte
 * later.
 */
function dummyOutcome(bytes: Uint8Array, at: number, marker: number[]): string | undefined {
  return ['none', 'one'].find((_, skip) =>
    marker.every((byte, n) => bytes[at + skip + n] === byte),
  );
}

const questions: Question[] = [
  {
    id: 'statusDummy',
    title: 'Does a status read start with a dummy byte?',
    method:
      'Writes test values for inversion and frame rate, and finds their position in the status bytes.',
    outcomes: DUMMY_OUTCOMES,
    async ask(module) {
      await initialize(module);
      await write(module, ...fields(module, { INV: 0b101, FF: 0b10011, P: 1 }));
      return dummyOutcome(await read(module, fields(module, { SO: 1 }), 11), 2, [0xb3, 0x02]);
    },
  },
  {
    id: 'ramDummy',
    title: 'Does a RAM read start with a dummy byte?',
    method: 'Writes four bytes to general-purpose RAM 1, and reads five back.',
    outcomes: DUMMY_OUTCOMES,
    async ask(module) {
      const start = fields(module, { SMB: 0, ADD: 0 });
      const marker = [0xa5, 0x3c, 0x96, 0x0f];
      await write(module, ...start, data(...marker));
      return dummyOutcome(await read(module, [...start, data()], 5), 0, marker);
    },
  },
  {
    id: 'crc',
    title: 'Which CRC-8 variant does the chip use?',
    method:
      'Writes two test blocks to RAM, and compares the checksum of each with the known variants.',
    outcomes: {
      'msb-first': 'MSB first, initial value 00h',
      'lsb-first': 'LSB first, initial value 00h',
      'seed-ff': 'MSB first, initial value FFh',
      unflushed: 'Data shifted in at the low end',
      'five-bits': 'MSB first, over the low five bits',
      cleared: 'The checksum is cleared before it can be read',
    },
    async ask(module, { statusDummy }) {
      if (!statusDummy) return undefined;
      let candidates = Object.entries(CRC_VARIANTS);
      for (const burst of [[0xf1, 0x0a, 0x1f], [0x01]]) {
        await write(module, ...fields(module, { XC: 1, SO: 1, SMB: 0, ADD: 0 }), data(...burst));
        const sum = (await read(module, [{ rs: 0, bytes: [] }], 1 + skipOf(statusDummy))).at(-1);
        candidates = candidates.filter(
          ([, crc]) => burst.reduce<number | undefined>(crc, undefined) === sum,
        );
      }
      return candidates[0]?.[0];
    },
  },
  {
    id: 'rollOver',
    title: 'What follows the last address of a bank?',
    method:
      'Writes two bytes at the last address (7Fh) of display bank 1, and finds where the second is stored.',
    outcomes: {
      wraps: 'Address 0 of the same bank',
      'next-bank': 'Address 0 of the next bank',
      stops: 'Nothing: the counter stops',
    },
    async ask(module, { ramDummy }) {
      if (!ramDummy) return undefined;
      const first = (SMB: number): Payload[] => fields(module, { SMB, ADD: 0 });
      for (const bank of [1, 2]) await write(module, ...first(bank), data(0x04));
      await write(module, ...fields(module, { SMB: 1, ADD: 0x7f }), data(0x15, 0x0a));
      const found: (number | undefined)[] = [];
      for (const bank of [1, 2]) {
        found.push((await read(module, [...first(bank), data()], 1 + skipOf(ramDummy))).at(-1));
      }
      return { '10,4': 'wraps', '4,10': 'next-bank', '4,4': 'stops' }[found.join()];
    },
  },
  {
    id: 'gmxReset',
    title: 'What is GMX after a reset?',
    method: 'Sends Initialize, and reads the status.',
    outcomes: { '0': '0, which is 1:18', '1': '1, which is 1:12' },
    async ask(module, { statusDummy }) {
      if (!statusDummy) return undefined;
      await initialize(module);
      const register = (await read(module, fields(module, { SO: 1 }), 2 + skipOf(statusDummy))).at(
        -1,
      );
      return register === 0x08 ? '0' : register === 0x48 ? '1' : undefined;
    },
  },
];

const among = <Key extends string>(
  keys: readonly Key[],
  answer: string | undefined,
): Key | undefined => keys.find((key) => key === answer);

export const check: ChipCheck = {
  questions,

  withAnswers(chip, { statusDummy, ramDummy, crc, rollOver, gmxReset }: Answers) {
    const variant = Object.entries(CRC_VARIANTS).find(([id]) => id === crc)?.[1];
    const { GMX } = chip.fields;
    return {
      ...chip,
      fields: { ...chip.fields, ...(GMX && { GMX: { ...GMX, reset: Number(gmxReset === '1') } }) },
      ram: wordRam(among(['next-bank', 'stops'], rollOver) ?? 'wraps'),
      readout: {
        ...readout(variant ?? CRC_VARIANTS['msb-first']),
        ...(statusDummy && {
          dummyBytes: { registers: skipOf(statusDummy), ram: skipOf(ramDummy ?? statusDummy) },
        }),
      },
    };
  },
};
