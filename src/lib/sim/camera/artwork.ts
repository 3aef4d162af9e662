/** The electrodes of a virtual glass, as polygons. */
import { dotsFor, GLYPH_HEIGHT } from '../../glass/dot-font.ts';
import { drawingOf, type Drawing, type Shape } from '../../glass/drawing.ts';
import { elementsOf, type Layout, type Matrix, type Part } from '../../glass/layout.ts';
import { boxRing, dotBox, movedRing, type Ring } from '../../glass/outlines.ts';
import { realDrawing } from '../../glass/real-shapes.ts';
import { GLYPH_PITCH } from '../../glass/typeset.ts';

const DOT_PITCH = 9;
const LINE_GAP = 16;

/** A layout's own outlines, or else its lines, centred one below the other. */
export function artworkOf(layout: Layout): Drawing {
  const real = realDrawing(layout);
  if (real) return real;
  const lines = layout.lines.map((parts) => parts.map(partDrawing));
  const widthOf = (line: readonly Drawing[]): number => line.reduce((sum, it) => sum + it.width, 0);
  const width = Math.max(...lines.map(widthOf));
  const shapes: Shape[] = [];
  let bottom = -LINE_GAP;
  for (const line of lines) {
    bottom += LINE_GAP + Math.max(...line.map(({ height }) => height));
    const isIcons = line.every((it) => it.shapes.length === 1);
    const gap = isIcons ? (width - widthOf(line)) / (line.length + 1) : 0;
    let left = isIcons ? gap : (width - widthOf(line)) / 2;
    for (const drawing of line) {
      const top = bottom - drawing.height;
      const place = (ring: Ring): Ring => movedRing(ring, ([x, y]) => [left + x, top + y]);
      shapes.push(...drawing.shapes.map((it) => ({ ...it, rings: it.rings.map(place) })));
      left += drawing.width + gap;
    }
  }
  return { width, height: bottom, shapes };
}

function partDrawing(part: Part): Drawing {
  if (part.kind === 'matrix') return matrixDrawing(part);
  const drawing = drawingOf(part);
  const shapes = drawing.shapes.map((it) =>
    it.text ? { ...it, rings: lettering(it.text, drawing) } : it,
  );
  return { ...drawing, shapes };
}

function matrixDrawing(matrix: Matrix): Drawing {
  const { columns, rows } = matrix;
  const width = columns * DOT_PITCH;
  const height = rows * DOT_PITCH * 1.2;
  const shapes = elementsOf(matrix).map((element, index) => ({
    ...element,
    rings: [
      boxRing(dotBox([0, 0, width, height], matrix, index % columns, Math.floor(index / columns))),
    ],
  }));
  return { width, height, shapes };
}

/** An icon's name in the dot font, in the middle of its room. */
function lettering(text: string, { width, height }: Drawing): Ring[] {
  const across = 2.5;
  const down = 3;
  const left = (width - (text.length * GLYPH_PITCH - 1) * across) / 2;
  const top = (height - GLYPH_HEIGHT * down) / 2;
  return [...text].flatMap((symbol, index) =>
    (dotsFor(symbol) ?? dotsFor('#') ?? []).map(([x, y]) =>
      boxRing([left + (index * GLYPH_PITCH + x) * across, top + y * down, across, down]),
    ),
  );
}
