/** What is on a glass, in a few words. */
import type { Layout, Part } from './layout.ts';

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
