/** Characters in many designs, drawn with square ends and apart from the app's own drawing. */
import { STROKES } from '../../src/lib/glass/layout.ts';
import { cellName, cellsOf } from '../../src/lib/glass/picture.ts';
import { shuffled } from '../../src/lib/glass/random.ts';

export const FRAME = { segments: 100, backplanes: 4 };

/** Sizes are in half heights of a character. */
export function randomTypeface(style, random) {
  const between = (least, most) => least + (most - least) * random();
  const width = style === 7 ? between(0.75, 1.25) : between(1.05, 1.55);
  const thickness = style === 7 ? between(0.1, 0.26) : between(0.09, 0.17);
  return { width, thickness, slant: between(0, 0.22), space: thickness + between(0.32, 0.7) };
}

/** The centre line and the thickness of a stroke. */
function lineOf(key, { width: w, thickness: t, space }) {
  const e = 0.6 * t;
  const bar = (y, from, to) => [from, y, to, y];
  const lines = {
    ...{ A: bar(0, e, w - e), A1: bar(0, e, w / 2 - 0.03), A2: bar(0, w / 2 + 0.03, w - e) },
    ...{ G: bar(1, e, w - e), G1: bar(1, e, w / 2 - 0.03), G2: bar(1, w / 2 + 0.03, w - e) },
    ...{ D: bar(2, e, w - e), D1: bar(2, e, w / 2 - 0.03), D2: bar(2, w / 2 + 0.03, w - e) },
    ...{
      F: [0, 0.06, 0, 0.96],
      E: [0, 1.04, 0, 1.94],
      B: [w, 0.06, w, 0.96],
      C: [w, 1.04, w, 1.94],
    },
    ...{ I: [w / 2, t, w / 2, 1 - t], L: [w / 2, 1 + t, w / 2, 2 - t] },
    ...{ H: [1.1 * t, t, w / 2 - 1.1 * t, 1 - t], J: [w - 1.1 * t, t, w / 2 + 1.1 * t, 1 - t] },
    ...{
      K: [1.1 * t, 2 - t, w / 2 - 1.1 * t, 1 + t],
      M: [w - 1.1 * t, 2 - t, w / 2 + 1.1 * t, 1 + t],
    },
    DP: [w + space / 2 - 0.08, 2.02, w + space / 2 + 0.08, 2.02],
  };
  return [...lines[key], key === 'DP' ? 0.16 : 'HJKM'.includes(key) ? 0.75 * t : t];
}

const PIXELS_PER_UNIT = 26;

/**
 * `rows` are lists of characters: `{ style, keys, shared }`, where `shared` lists strokes on one
 * cell. Gives the spots that a camera would find, and the characters as a layout would have them.
 */
export function typesetSpots(rows, random, { turnDegrees = 0, keeps = () => true } = {}) {
  const cells = shuffled(cellsOf(FRAME), random);
  const turn = (turnDegrees * Math.PI) / 180;
  const pixelsByCell = new Map();
  const lines = rows.map((row, line) => {
    const face = randomTypeface(row[0].style, random);
    return row.map(({ style, keys = STROKES[style], shared = [] }, place) => {
      const sharedCell = cells.pop();
      const wiring = keys
        .filter(keeps)
        .map((key) => [key, shared.includes(key) ? sharedCell : cells.pop()]);
      for (const [key, cell] of wiring) {
        const [x1, y1, x2, y2, thickness] = lineOf(key, face);
        const length = Math.hypot(x2 - x1, y2 - y1);
        const own = pixelsByCell.get(cellName(cell)) ?? { cell, pixels: new Set() };
        pixelsByCell.set(cellName(cell), own);
        for (let along = 0; along <= 1; along += 0.015) {
          for (let side = -thickness / 2 + 0.02; side <= thickness / 2 - 0.02; side += 0.015) {
            const v = y1 + (y2 - y1) * along + (side * (x2 - x1)) / length;
            const u = x1 + (x2 - x1) * along - (side * (y2 - y1)) / length;
            const x = PIXELS_PER_UNIT * (u - v * face.slant + place * (face.width + face.space));
            const y = PIXELS_PER_UNIT * (v + 2.55 * line);
            own.pixels.add(
              Math.round(500 + x * Math.cos(turn) - y * Math.sin(turn)) +
                4096 * Math.round(500 + x * Math.sin(turn) + y * Math.cos(turn)),
            );
          }
        }
      }
      return { kind: 'character', name: '', style, cells: Object.fromEntries(wiring) };
    });
  });
  const spots = [...pixelsByCell.values()].flatMap(({ cell, pixels }) =>
    piecesOf(pixels).map((it) => spotOf(cell, it)),
  );
  return {
    truth: { name: '', lines },
    sighting: {
      frame: FRAME,
      width: 4096,
      height: 4096,
      spots,
      warnings: [],
      gaps: [],
      isNegative: false,
      isVerified: false,
    },
  };
}

function piecesOf(pixels) {
  const pieces = [];
  for (const first of pixels) {
    const piece = new Set([first]);
    for (const pixel of piece)
      for (const step of [0, 1, -1, 4096, -4096])
        if (pixels.delete(pixel + step)) piece.add(pixel + step);
    pieces.push([...piece]);
  }
  return pieces;
}

function spotOf(cell, pixels) {
  const points = pixels.sort((a, b) => a - b).map((it) => [it % 4096, Math.floor(it / 4096)]);
  const centre = [0, 1].map(
    (axis) => points.reduce((sum, it) => sum + it[axis], 0) / points.length,
  );
  return {
    cell,
    area: points.length,
    centre,
    points,
    rings: [points.filter((_, at) => at % 7 === 0).flat()],
  };
}
