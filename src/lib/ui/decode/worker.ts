/**
 * Reads and replays a capture off the page's thread. The capture stays here, and the page asks for
 * parts.
 */
import { expose } from 'comlink';
import type { ScriptItem } from '../../console/pirate.ts';
import { describeRecord } from '../../bus/trace.ts';
import { findChip } from '../../chips/registry.ts';
import { statedConditions, type DecodeOptions } from '../../decoding/conditions.ts';
import type { Overrules } from '../../decoding/guesses.ts';
import { readCapture } from '../../decoding/read.ts';
import { replay, type Replay } from '../../decoding/replay.ts';
import { profileOf, scriptOf } from '../../decoding/to-bench.ts';
import { writeProfile } from '../../files/profiles/file.ts';
import { concerns } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import type { Fields } from '../../model/registers.ts';
import { isDriving, moduleCells, shownCells } from '../../model/visible-cells.ts';
import { summaryOf, type Summary } from './summary.ts';

export interface Choices extends Overrules, DecodeOptions {
  /** Without it, the chip that a trace names, or else `likelyChipId`. */
  readonly chipId?: string | undefined;
  readonly likelyChipId: string;
  /**
   * The segment pins that the user's own layout wires to the glass, and the chip that it is for.
   */
  readonly glass?: { chipId: string; segments: Set<number> | undefined } | undefined;
}

/** The module after `at` entries, and the page of entries that holds that one. */
export interface Snapshot {
  readonly at: number;
  readonly rows: readonly (ReturnType<typeof describeRecord> & {
    at: number;
    line: number;
    meaning: string | undefined;
  })[];
  readonly cells: Uint8Array[];
  /** `undefined` where the capture has not told. */
  readonly isOn: boolean | undefined;
  readonly fields: Fields;
}

const PAGE_ROWS = 100;
const CHUNK_BYTES = 1 << 20;

let opened: { chip: Chip; result: Replay } | undefined;

function present(): { chip: Chip; result: Replay } {
  if (!opened) throw new Error('No capture is open.');
  return opened;
}

async function* chunksOf(file: Blob): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_BYTES)
    yield new Uint8Array(await file.slice(at, at + CHUNK_BYTES).arrayBuffer());
}

const decoder = {
  async open(file: Blob, choices: Choices, onProgress: (share: number) => void): Promise<Summary> {
    const { chipId, likelyChipId, glass } = choices;
    const capture = await readCapture(chunksOf(file), findChip(chipId ?? likelyChipId), choices, {
      size: file.size,
      onProgress: (share) => onProgress(share / 2),
    });
    const chip = findChip(chipId ?? capture.chipId ?? likelyChipId);
    const glassSegments = glass?.chipId === chip.id ? glass.segments : undefined;
    const given = { ...statedConditions(chip, choices).conditions, glassSegments };
    const result = replay(chip, capture, given, (share) => onProgress((1 + share) / 2));
    opened = { chip, result };
    return summaryOf(chip, capture, result);
  },

  moment(at: number): Snapshot {
    const { chip, result } = present();
    const state = result.stateAfter(at);
    const first = Math.floor(Math.max(0, at - 1) / PAGE_ROWS) * PAGE_ROWS;
    const rows = result.entries
      .slice(first, first + PAGE_ROWS)
      .map(({ record, line, decoded }, index) => {
        const isForeign =
          (record.kind === 'i2c' || record.kind === 'spi') &&
          !concerns(chip, result.conditions, record);
        return {
          ...describeRecord(record, 12),
          at: first + index + 1,
          line,
          meaning: isForeign ? undefined : decoded.slice(0, 40).join(' · '),
        };
      });
    const isKnown = state.registers.known(chip.display.enable) !== undefined;
    const isOn = isKnown ? isDriving(chip, state.registers) : undefined;
    return {
      at,
      rows,
      isOn,
      cells: (isOn || state.followers.length > 0 ? moduleCells : shownCells)(chip, state),
      fields: state.registers.knownFields(),
    };
  },

  profileText: (name: string): string =>
    writeProfile(profileOf(name, present().chip, present().result)),
  script: (): ScriptItem[] => scriptOf(present().chip, present().result),
};

export type Decoder = typeof decoder;

expose(decoder);
