/** What is on a glass, in words. */
import { elementsOf, type Layout, type Part } from './layout.ts';
import { cellName } from './picture.ts';

function nounOf(part: Part, isPlural: boolean): string {
  if (part.kind === 'matrix')
    return `${isPlural ? 'matrices' : 'matrix'} of ${part.columns} × ${part.rows} dots`;
  const noun = `${part.kind}${isPlural ? 's' : ''}`;
  return part.kind === 'character' ? `${noun} of ${part.style} segments` : noun;
}

/** Such as "6 characters of 7 segments and 1 icon". */
export function summaryOf({ lines }: Layout): string {
  const parts = lines.flat().sort((a, b) => Number(a.kind === 'icon') - Number(b.kind === 'icon'));
  const kinds = new Map(parts.map((part) => [nounOf(part, false), part]));
  const counts = [...kinds].map(([noun, part]) => {
    const count = parts.filter((it) => nounOf(it, false) === noun).length;
    return `${count} ${nounOf(part, count > 1)}`;
  });
  return new Intl.ListFormat('en-GB').format(counts);
}

/** Such as "Stroke A + D of character 3". */
export function elementTitle(part: Part, keys: readonly string[]): string {
  if (part.kind === 'icon') return `Icon ${part.name}`;
  if (part.kind === 'character') return `Stroke ${keys.join(' + ')} of character ${part.name}`;
  return part.kind === 'bar'
    ? `Step ${keys.join(' + ')} of ${part.name}`
    : `Dot ${keys.join(' + ')}`;
}

/** The title of what each cell lights, by the cell's name. */
export const cellTitles = ({ lines }: Layout): Map<string, string> =>
  new Map(
    lines
      .flat()
      .flatMap((part) =>
        elementsOf(part).flatMap(({ key, cell }) =>
          cell ? [[cellName(cell), elementTitle(part, [key])] as const] : [],
        ),
      ),
  );
