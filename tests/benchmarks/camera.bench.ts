/** The camera's procedures on the virtual camera. Times on the glass are modelled. */
import { decode, encode } from 'jpeg-js';
import { test } from 'vitest';
import { cellName, upTo } from '../../src/lib/glass/picture.ts';
import { seededRandom, shuffled } from '../../src/lib/glass/random.ts';
import { HARSH_SCENE, TYPICAL_SCENE } from '../../src/lib/sim/camera/scene.ts';
import { glassMapOf } from '../../src/lib/vision/naming/layout.ts';
import { UPRIGHT } from '../../src/lib/vision/naming/orientation.ts';
import { sightingOf } from '../../src/lib/vision/mapping/sighting.ts';
import {
  DIGITS,
  dotGlass,
  inspector,
  mappingRun,
  MIXED,
  rigFor,
  scoreCells,
  scoreStrokes,
  swept,
} from '../support/camera-rig.ts';
import { report } from './report.ts';

const SEEDS = [11, 12, 13];
const GLASSES = { '72 cells of 160': DIGITS, '408 cells': MIXED, '1,800 dots': dotGlass() };
const SCENES = { typical: TYPICAL_SCENE, harsh: HARSH_SCENE };
const pairs = (a, b) =>
  Object.keys(a).flatMap((first) => Object.keys(b).map((second) => [first, second]));
const sum = (items, key) => items.reduce((total, it) => total + it[key], 0);
const most = (items, key) => Math.max(...items.map((it) => it[key]));

/** Webcams send JPEG. */
function compressed(photo) {
  const data = new Uint8Array(4 * photo.data.length).map((_, at) => photo.data[at >> 2]);
  const colour = decode(encode({ ...photo, data }, 75).data, { useTArray: true }).data;
  return { ...photo, data: photo.data.map((_, at) => colour[4 * at + 1]) };
}

async function mapped(glass, options) {
  const rig = rigFor(glass, options);
  const { blank, allOn, coded, checks, frame } = await mappingRun(rig);
  const packed = (shots) => shots.map((it) => ({ ...it, photo: compressed(it.photo) }));
  const run = {
    frame,
    blank: compressed(blank),
    allOn: compressed(allOn),
    coded: packed(coded),
    checks: packed(checks),
  };
  const startMs = performance.now();
  const sighting = sightingOf(run);
  const { layout } = glassMapOf(sighting, UPRIGHT);
  const computingMs = performance.now() - startMs;
  const { wrong, ...strokes } = scoreStrokes(glass.layout, layout);
  return {
    ...scoreCells(rig, sighting),
    ...strokes,
    wrong: wrong.length,
    pictures: 2 + coded.length,
    modelledMs: rig.nowMs,
    computingMs,
  };
}

test.each(pairs(GLASSES, SCENES))('mapping %s, %s', async (glass, scene) => {
  const runs = [];
  for (const seed of SEEDS)
    runs.push(await mapped(GLASSES[glass], { scene: { ...SCENES[scene], seed } }));
  report(
    `Mapping ${glass}, ${scene}`,
    `${runs[0].pictures} pictures and 2 checks, ${(most(runs, 'modelledMs') / 1000).toFixed(1)} s modelled, ${(most(runs, 'computingMs') / 1000).toFixed(2)} s of computing; ${sum(runs, 'right')} of ${sum(runs, 'cells')} cells right, ${sum(runs, 'misplaced')} misplaced; ${sum(runs, 'named')} of ${sum(runs, 'strokes')} strokes named, ${sum(runs, 'wrong')} wrongly`,
  );
});

test('mapping with shorted lines', async () => {
  const pins = [
    [3, 4],
    [10, 11],
    [20, 27],
    [30, 31],
    [35, 36],
  ];
  const joined = (join) => (picture) => (segment, backplane) =>
    join(
      (pins.find((it) => it.includes(segment)) ?? [segment]).map((it) => picture(it, backplane)),
    );
  const shorts = [
    { faults: pins.map((pins) => ({ kind: 'shorted-segments', pins })) },
    { alter: joined((it) => it.some(Boolean)) },
    { alter: joined((it) => it.every(Boolean)) },
  ];
  const runs = [];
  for (const glass of [MIXED, dotGlass()])
    for (const scene of Object.values(SCENES))
      for (const short of shorts) runs.push(await mapped(glass, { scene, ...short }));
  report(
    'Mapping with five pairs of segments shorted',
    `${sum(runs, 'right')} of ${sum(runs, 'cells')} cells right in ${runs.length} runs, ${sum(runs, 'misplaced')} misplaced`,
  );
});

test.each([
  ['1:4', DIGITS, { min: 2.5, max: 9 }],
  ['1:18', dotGlass(), { min: 4, max: 14 }],
])('the sweep at %s', async (name, glass, range) => {
  for (const [kind, scene] of Object.entries(SCENES)) {
    const runs = [];
    for (const [index, seed] of SEEDS.entries()) {
      const { volts, trueVolts, liquid, rig } = await swept(glass, {
        range,
        scene: { ...scene, seed },
        volts: glass.volts * [0.92, 1, 1.1][index],
      });
      const misses = Object.keys(rig.liquid).map((key) =>
        Math.abs(liquid?.[key] / rig.liquid[key] - 1),
      );
      runs.push({
        volts: Math.abs(volts - trueVolts),
        ms: rig.nowMs,
        threshold: Math.max(...misses),
      });
    }
    report(
      `Best V_LCD at ${name}, ${kind}`,
      `within ${Math.round(1000 * most(runs, 'volts'))} mV, thresholds within ${(100 * most(runs, 'threshold')).toFixed(1)} %, ${(most(runs, 'ms') / 1000).toFixed(1)} s modelled`,
    );
  }
});

test.each(Object.keys(SCENES))('inspection, %s', async (scene) => {
  const total = { units: 0, elements: 0, planted: 0, found: 0, classed: 0, falseAlarms: 0 };
  for (const glass of [MIXED, dotGlass()]) {
    const inspect = await inspector(glass, SCENES[scene]);
    for (const seed of upTo(6).map((it) => 30 + it)) {
      const random = seededRandom(seed);
      const [open, first, second, ...others] = shuffled(upTo(glass.frame.segments), random);
      const singles = ['dead', 'stuck', 'weak'].flatMap((kind) =>
        upTo(3).map(() => ({
          kind,
          cell: [Math.floor(random() * glass.frame.backplanes), others.pop()],
        })),
      );
      const line = (kind, pin) =>
        upTo(glass.frame.backplanes).map((it) => ({ kind, cell: [it, pin] }));
      const planted = new Map(
        [
          ...singles,
          ...line('dead', open),
          ...line('shorted', first),
          ...line('shorted', second),
        ].map((it) => [cellName(it.cell), it.kind]),
      );
      const { cells, faults } = await inspect(seed, {
        faults: [
          ...singles,
          { kind: 'open-segment', pin: open },
          { kind: 'shorted-segments', pins: [first, second] },
        ],
      });
      const found = faults.filter(({ cell }) => planted.has(cellName(cell)));
      total.units++;
      total.elements += cells.length;
      total.planted += planted.size;
      total.found += found.length;
      total.classed += found.filter(
        ({ cell, kind }) => planted.get(cellName(cell)) === kind,
      ).length;
      total.falseAlarms += faults.length - found.length;
    }
  }
  report(
    `Inspection, ${scene}`,
    `${total.found} of ${total.planted} faulty elements found, ${total.classed} classed rightly; ${total.falseAlarms} false alarms in ${total.elements} elements of ${total.units} units`,
  );
});
