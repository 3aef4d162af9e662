/**
 * Reads and replays a capture off the page's thread. The capture stays here, and the page asks for
 * parts.
 */
import { expose } from 'comlink';
import type { ScriptItem } from '../../bus/pirate.ts';
import { describeRecord } from '../../bus/trace.ts';
import { findChip } from '../../chips/registry.ts';
import type { Overrules } from '../../files/captures/guesses.ts';
import { describeSkipped, parseCapture, type Capture } from '../../files/captures/read.ts';
import { replay, type Replay } from '../../files/captures/replay.ts';
import { profileOf, scriptOf } from '../../files/captures/to-bench.ts';
import { writeProfile } from '../../files/profiles/file.ts';
import { decodeText } from '../../files/text/text.ts';
import { concerns } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import type { Fields } from '../../model/registers.ts';
import { isDriving, moduleCells, shownCells } from '../../model/visible-cells.ts';

export interface Choices extends Overrules {
  /** Without it, the chip that a trace names, or else `likelyChipId`. */
  readonly chipId?: string | undefined;
  readonly likelyChipId: string;
  readonly address?: number | undefined;
  readonly vddVolts?: number | undefined;
  readonly vdd2Volts?: number | undefined;
  /**
   * The segment pins that the user's own layout wires to the glass, and the chip that it is for.
   */
  readonly glass?: { chipId: string; segments: Set<number> | undefined } | undefined;
}

export interface Summary extends Pick<Capture, 'format' | 'guesses' | 'analyzers'> {
  readonly chipId: string;
  readonly conditions: Replay['conditions'];
  readonly count: number;
  readonly notices: readonly string[];
  /** `at` is the position of the entry at fault, counted from 1. */
  readonly findings: readonly (Replay['findings'][number] & { at: number })[];
  readonly fields: Fields;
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

let opened: { chip: Chip; result: Replay } | undefined;

function present(): { chip: Chip; result: Replay } {
  if (!opened) throw new Error('No capture is open.');
  return opened;
}

const decoder = {
  async open(file: Blob, choices: Choices, onProgress: (share: number) => void): Promise<Summary> {
    const { chipId, likelyChipId, address, vddVolts, vdd2Volts, glass } = choices;
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    const capture = parseCapture(text, findChip(chipId ?? likelyChipId), choices, (share) =>
      onProgress(share / 2),
    );
    const chip = findChip(chipId ?? capture.chipId ?? likelyChipId);
    const glassSegments = glass?.chipId === chip.id ? glass.segments : undefined;
    const result = replay(chip, capture, { address, vddVolts, vdd2Volts, glassSegments }, (share) =>
      onProgress((1 + share) / 2),
    );
    opened = { chip, result };

    const { format, guesses, analyzers, skipped, warnings } = capture;
    const { entries, conditions, findings, state } = result;
    return {
      format,
      guesses,
      analyzers,
      conditions,
      chipId: chip.id,
      count: entries.length,
      notices: [...(skipped.length > 0 ? [describeSkipped(skipped)] : []), ...warnings],
      findings: findings.map((it) => ({
        ...it,
        at: entries.findIndex(({ line }) => line === it.line) + 1,
      })),
      fields: state.registers.knownFields(),
    };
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
