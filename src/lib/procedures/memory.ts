/** Jobs for chips whose RAM can be read back. Each leaves the chip's settings as it found them. */
import { hexByte } from '../bus/hex.ts';
import { encodeFields, readOps, writeOp } from '../codec/encode.ts';
import { pictureOps } from '../codec/picture-ops.ts';
import { dummyBytes, ramReadOps, type RamReading } from '../codec/readings.ts';
import { Refusal } from '../model/finding.ts';
import { RAM_RS } from '../model/framing.ts';
import type { RamArea } from '../model/ram-map.ts';
import { pick, type Fields } from '../model/registers.ts';
import { UNKNOWN } from '../model/state.ts';
import type { Job } from '../bench/bench.ts';
import type { Link } from '../bench/link.ts';

export interface RamComparison {
  /** How many display cells have been written, and so could be compared. */
  readonly compared: number;
  readonly differing: readonly number[];
}

export const verifyDisplay: Job<RamComparison> = async (link, { chip, state }) => {
  const differing: number[] = [];
  for (const { start, length } of chip.ram.bursts(state.registers)) {
    differing.push(...(await readRam(link, start, length)).differing);
  }
  const cells = state.ram.subarray(0, chip.ram.rows * chip.ram.columns);
  return { compared: cells.filter((cell) => cell !== UNKNOWN).length, differing };
};

export const readArea =
  ({ start, words }: RamArea): Job<Uint8Array> =>
  (link) =>
    restoring(link, start, async () => (await readRam(link, start, words)).bytes);

export const writeArea =
  ({ name, start, words, width }: RamArea, bytes: Uint8Array): Job<unknown> =>
  async (link, { chip, setup, state }) => {
    if (bytes.length > words)
      throw new Refusal(`${name} holds only ${words} bytes, but ${bytes.length} were given.`);
    const tooWide = bytes.findIndex((byte) => byte >= 2 ** width);
    if (tooWide >= 0)
      throw new Refusal(
        `${name} has ${width} bits per word, so byte ${tooWide + 1} is too large. The maximum is 0x${hexByte(2 ** width - 1)}.`,
      );
    const payloads = [
      ...encodeFields(chip, start, state.registers),
      { rs: RAM_RS, bytes: [...bytes] },
    ];
    return restoring(link, start, () => link.send([writeOp(chip, setup, payloads)]));
  };

/**
 * Writes the picture again, and reads the chip's checksum after each burst. `mode` selects the kind
 * of checksum.
 */
export const compareChecksums =
  (mode: number): Job<{ expected: number; read: number | undefined }[]> =>
  async (link, { chip, setup, picture }) => {
    const { checksum, select, status } = chip.readout ?? {};
    if (!checksum || !select || !status) throw new Refusal(`The ${chip.id} has no checksum.`);
    // The checksum is cleared when RS changes, so the selection goes first and the read straight after.
    const selection = { [checksum.mode]: mode, [select]: 1 };
    const length = dummyBytes(chip, setup, 'status') + status.length;
    return restoring(link, selection, async () => {
      await write(link, selection);
      const sums = [];
      for (const burst of pictureOps(chip, setup, link.state.registers, picture)) {
        const readings = await link.send([
          burst,
          ...readOps(chip, setup, [{ rs: 0, bytes: [] }], length),
        ]);
        sums.push({
          expected: link.state.checksum,
          read: readings.status?.values[checksum.symbol],
        });
      }
      return sums;
    });
  };

async function readRam(link: Link, start: Fields, length: number): Promise<RamReading> {
  const { chip, setup, state } = link;
  const { ram } = await link.send(ramReadOps(chip, setup, state.registers, { start, length }));
  if (!ram) throw new Refusal(`The ${chip.id}'s RAM cannot be read.`);
  return ram;
}

const write = (link: Link, fields: Fields): Promise<unknown> =>
  link.send([
    writeOp(link.chip, link.setup, encodeFields(link.chip, fields, link.state.registers)),
  ]);

/**
 * Runs work that overwrites the `borrowed` fields, and then restores those of them that are
 * settings.
 */
async function restoring<T>(link: Link, borrowed: Fields, work: () => Promise<T>): Promise<T> {
  const before = pick(
    link.state.registers.knownFields(),
    (it) => it in borrowed && it in link.chip.defaults,
  );
  const result = await work();
  const changed = pick(before, (symbol) => before[symbol] !== borrowed[symbol]);
  if (Object.keys(changed).length > 0) await write(link, changed);
  return result;
}
