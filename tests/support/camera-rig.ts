/** A virtual camera on a virtual glass, in modelled time, and the scoring of what is made of it. */
import { blink } from '../../src/lib/procedures/camera/blink.ts';
import { sweep } from '../../src/lib/procedures/camera/sweep.ts';
import { checkPatterns, takeRun, takeTimedRun } from '../../src/lib/procedures/camera/take-run.ts';
import { arranged, charactersOf, STROKES } from '../../src/lib/glass/layout.ts';
import { liquidFor, rmsVolts, shade } from '../../src/lib/glass/optics.ts';
import { cellName, cellsOf, upTo } from '../../src/lib/glass/picture.ts';
import { seededRandom, shuffled } from '../../src/lib/glass/random.ts';
import { artworkOf } from '../../src/lib/sim/camera/artwork.ts';
import { VirtualCamera } from '../../src/lib/sim/camera/camera.ts';
import { shadesOf } from '../../src/lib/sim/camera/faulty-glass.ts';
import { TYPICAL_SCENE } from '../../src/lib/sim/camera/scene.ts';
import { goodUnitOf } from '../../src/lib/vision/inspection/good-unit.ts';
import { faultsOf } from '../../src/lib/vision/inspection/inspect.ts';
import { describeFaults } from '../../src/lib/vision/inspection/verdict.ts';
import { patternOf, patternPicture } from '../../src/lib/vision/mapping/patterns.ts';

const FRAME_MS = 1000 / 30;
/** A byte takes 9 clocks at 400 kHz, and a write about 2 ms of USB. */
const writeMs = (bits) => 2 + (bits / 8) * 0.0225;

/** A glass of so many characters of each style and so many icons, wired at random. */
export function segmentGlass(frame, counts, icons, seed = 1) {
  const cells = shuffled(cellsOf(frame), seededRandom(seed));
  let number = 0;
  const characters = Object.entries(counts).map(([style, count]) =>
    upTo(count).map(() => ({
      kind: 'character',
      name: `${++number}`,
      style: Number(style),
      cells: Object.fromEntries(STROKES[style].map((key) => [key, cells.pop()])),
    })),
  );
  const names = 'battery AUTO drop warning Hz left MAX antenna thermometer % right km'.split(' ');
  const [top = []] = arranged(
    '',
    names.slice(0, icons).map((name) => ({ kind: 'icon', name, cell: cells.pop() })),
  ).lines;
  return {
    frame,
    biasLevels: 3,
    volts: 4.5,
    layout: { name: 'Test', lines: [top, ...characters].filter((it) => it.length > 0) },
  };
}

export const dotGlass = (segments = 100, backplanes = 18) => ({
  frame: { segments, backplanes },
  biasLevels: 4,
  volts: 8,
  layout: {
    name: 'Dots',
    lines: [
      [{ kind: 'matrix', name: 'Dot', columns: segments, rows: backplanes, topLeft: [0, 0] }],
    ],
  },
});

export const DIGITS = segmentGlass({ segments: 40, backplanes: 4 }, { 7: 8 }, 8);
export const MIXED = segmentGlass({ segments: 102, backplanes: 4 }, { 7: 10, 14: 10, 16: 10 }, 8);

/** `alter` can change the picture on its way to the glass, and `spoil` a frame on its way back. */
export function rigFor(
  glass,
  { scene: changes = {}, faults = [], volts = glass.volts, liquid, alter, spoil } = {},
) {
  const { frame, layout } = glass;
  const drive = { backplanes: frame.backplanes, biasLevels: glass.biasLevels };
  const camera = new VirtualCamera(artworkOf(layout), { ...TYPICAL_SCENE, ...changes });
  const rig = {
    camera,
    liquid: liquid ?? liquidFor(drive, glass.volts),
    drive,
    nowMs: 0,
    pictures: 0,
    voltages: [volts],
    wanted: [],
    start: { frame, shown: patternOf(frame, () => false) },
    report() {},
    confirm: async (text) => void rig.questions.push([text, Math.max(...rig.voltages)]),
    questions: [],
    async show(pattern) {
      rig.pictures++;
      shown = pattern;
      return write(pattern.length);
    },
    async setVlcd(wanted) {
      rig.voltages.push(Math.round(wanted / 0.03) * 0.03);
      rig.wanted.push(wanted);
      return { volts: rig.voltages.at(-1), atMs: write(16) };
    },
    async photograph(notBeforeMs) {
      rig.nowMs = Math.ceil(Math.max(notBeforeMs, rig.nowMs + 1) / FRAME_MS) * FRAME_MS;
      const photo = camera.frameAt(rig.nowMs);
      return { photo: spoil?.(photo, rig) ?? photo, atMs: rig.nowMs };
    },
  };
  let shown = rig.start.shown;
  function write(bits, atMs = (rig.nowMs += writeMs(bits))) {
    const picture = patternPicture(frame, shown);
    const driven = { picture: alter?.(picture) ?? picture, drive, vlcdVolts: rig.voltages.at(-1) };
    camera.drive(atMs, shadesOf(driven, rig.liquid, faults));
    return atMs;
  }
  write(0, -60_000);
  return rig;
}

export async function mappingRun(rig) {
  const { frame } = rig.start;
  return takeRun(rig, frame, await blink(rig, rig.start), checkPatterns(frame, seededRandom(7)));
}

/**
 * A cell is right if most of each of its spots lies within two pixels of its own electrode, and
 * misplaced otherwise.
 */
export function scoreCells({ camera }, { spots, width }) {
  const electrodes = new Map();
  for (const { cell, coverage } of camera.stillLife.electrodes)
    electrodes.set(cellName(cell), [...(electrodes.get(cellName(cell)) ?? []), coverage]);
  const right = new Set();
  const misplaced = new Set();
  for (const { cell, points } of spots) {
    const own = electrodes.get(cellName(cell)) ?? [];
    const isOn = (x, y) => own.some((it) => it.get(Math.floor(y) * width + Math.floor(x)) > 0.2);
    const isNear = ([x, y]) =>
      [-2, 0, 2].some((dx) => [-2, 0, 2].some((dy) => isOn(x + dx, y + dy)));
    (points.filter(isNear).length > points.length / 2 ? right : misplaced).add(cellName(cell));
  }
  return {
    cells: electrodes.size,
    right: [...right].filter((it) => !misplaced.has(it)).length,
    misplaced: misplaced.size,
  };
}

/** Strokes by the number of their character in reading order, and their name. */
export function scoreStrokes(truth, found) {
  const names = (layout) =>
    new Set(
      charactersOf(layout.lines.flat()).flatMap(({ style, cells }, index) =>
        Object.entries(cells).map(([key, cell]) => `${index} ${style} ${key} ${cellName(cell)}`),
      ),
    );
  const wanted = names(truth);
  const given = [...names(found)];
  return {
    strokes: wanted.size,
    named: given.filter((it) => wanted.has(it)).length,
    wrong: given.filter((it) => !wanted.has(it)),
  };
}

/** Sweeps a glass, and gives the true best V_LCD of its liquid too. */
export async function swept(glass, { range, isManual = false, ...options }) {
  const rig = rigFor(glass, options);
  const plan = {
    ...rig.start,
    biasLevels: glass.biasLevels,
    vlcdVolts: rig.voltages[0],
    range,
    isManual,
  };
  const contrastAt = (volts) => {
    const { on, off } = rmsVolts(rig.drive, volts);
    return shade(rig.liquid, on) - shade(rig.liquid, off);
  };
  const trueVolts = upTo(16_000).reduce(
    (best, mV) => (contrastAt(mV / 1000) > contrastAt(best) ? mV / 1000 : best),
    0,
  );
  return { rig, trueVolts, ...(await sweep(rig, plan)) };
}

/** Records a good unit. The function that it gives inspects another, which differs as real ones would. */
export async function inspector(glass, base = TYPICAL_SCENE) {
  const first = rigFor(glass, { scene: base });
  const exposure = await blink(first, first.start);
  const { unit } = goodUnitOf(await takeRun(first, glass.frame, exposure, []));
  const cells = unit.probes.map(({ cell }) => cell);
  return async (seed, { scene, ...options } = {}) => {
    const random = seededRandom(seed);
    const around = (value, spread) => value + spread * (2 * random() - 1);
    const rig = rigFor(glass, {
      volts: around(glass.volts, 0.01 * glass.volts),
      scene: {
        ...base,
        seed,
        shift: [around(0, 5), around(0, 5)],
        turnDegrees: around(base.turnDegrees, 1),
        darkness: around(base.darkness, 0.04 * base.darkness),
        slope: around(base.slope, 0.1),
        ...scene,
      },
      ...options,
    });
    const faults = faultsOf(unit, await takeTimedRun(rig, glass.frame, exposure));
    return { cells, faults, sentences: describeFaults(faults, cells, () => undefined) };
  };
}
