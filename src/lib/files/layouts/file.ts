/** The layout file, which docs/layouts.md describes. */
import * as z from 'zod/mini';
import { elementsOf, type Layout } from '../../glass/layout.ts';
import { between, parseVersioned, writeVersioned } from '../text/json.ts';

const VERSION = 1;
const MOST_ELEMENTS = 50_000;

export const cellSchema = z.readonly(z.tuple([between(0, 99), between(0, 9999)]));
export const styleSchema = z.literal([7, 14, 16]);

const name = z.string().check(z.minLength(1));
const cells = z.record(z.string(), cellSchema);
const part = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('character'), name, style: styleSchema, cells }),
  z.strictObject({ kind: z.literal('icon'), name, cell: z.optional(cellSchema) }),
  z.strictObject({ kind: z.literal('bar'), name, steps: between(1, 200), cells }),
  z.strictObject({
    kind: z.literal('matrix'),
    name,
    columns: between(1, 1000),
    rows: between(1, 100),
    topLeft: cellSchema,
    dots: z.optional(z.array(z.array(z.nullable(cellSchema)))),
  }),
]);

const size = z.number().check(z.positive());
const ring = z
  .array(z.number())
  .check(
    z.refine(
      (it) => it.length >= 6 && it.length % 2 === 0,
      'A ring needs x and y of at least three points',
    ),
  );
const outlines = z.strictObject({
  width: size,
  height: size,
  shapes: z.array(z.strictObject({ cell: cellSchema, rings: z.array(ring) })),
  matrices: z.array(
    z.strictObject({ name, box: z.readonly(z.tuple([z.number(), z.number(), size, size])) }),
  ),
});

export const layoutSchema = z
  .object({
    name,
    lines: z.array(z.array(part).check(z.minLength(1))).check(z.minLength(1)),
    outlines: z.optional(outlines),
  })
  .check(({ value, issues }) => {
    const message = issues.length > 0 ? undefined : faultIn(value);
    if (message) issues.push({ code: 'custom', input: value, message });
  });

export const writeLayout = (layout: Layout): string => writeVersioned('layout', VERSION, layout);

export const parseLayout = (text: string): Layout =>
  parseVersioned(text, 'layout', VERSION, layoutSchema);

function faultIn({ lines }: Layout): string | undefined {
  const names = new Set<string>();
  let elements = 0;
  for (const part of lines.flat()) {
    if (names.has(part.name)) return `Two parts of the layout are named "${part.name}"`;
    names.add(part.name);
    if (part.kind === 'matrix' && part.dots) {
      const { dots, rows, columns } = part;
      if (dots.length !== rows || dots.some((row) => row.length !== columns))
        return `The "dots" of the matrix "${part.name}" need ${rows} rows of ${columns} cells`;
    }
    const keys = elementsOf(part).map(({ key }) => key);
    elements += keys.length;
    if (elements > MOST_ELEMENTS) return `It has over ${MOST_ELEMENTS} elements`;
    const stray = Object.keys('cells' in part ? part.cells : {}).find((key) => !keys.includes(key));
    if (stray !== undefined)
      return `The ${part.kind} "${part.name}" has no element "${stray}". It has ${keys.join(', ')}`;
  }
  return undefined;
}
