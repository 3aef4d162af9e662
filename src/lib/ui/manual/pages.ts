/** The pages of the manual. The build makes them from the README and docs/: see vite-plugin.ts. */
import type { Heading } from './render.ts';

export interface Entry {
  readonly name: string;
  readonly title: string;
}

export interface ManualPage {
  readonly html: string;
  readonly headings: readonly Heading[];
}

const entries = import.meta.glob<Entry>(['/README.md', '/docs/*.md'], {
  query: '?entry',
  import: 'default',
  eager: true,
});
const loaders = import.meta.glob<ManualPage>(['/README.md', '/docs/*.md'], {
  query: '?page',
  import: 'default',
});

export const ENTRIES = Object.values(entries);

export async function loadPage(name: string): Promise<ManualPage | undefined> {
  const path = Object.keys(entries).find((it) => entries[it]?.name === name);
  return path ? loaders[path]?.() : undefined;
}
