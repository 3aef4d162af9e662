import { resolve } from '$app/paths';
import { error, redirect } from '@sveltejs/kit';
import { MOVED } from '$lib/ui/manual/contents.ts';
import { ENTRIES, loadPage } from '$lib/ui/manual/pages.ts';
import type { EntryGenerator, PageLoad } from './$types';

export const entries: EntryGenerator = () =>
  [...ENTRIES.map(({ name }) => name), ...Object.keys(MOVED)].map((name) => ({ name }));

export const load: PageLoad = async ({ params: { name } }) => {
  if (Object.hasOwn(MOVED, name)) redirect(308, `${resolve('/manual')}/${MOVED[name]}`);
  return (await loadPage(name)) ?? error(404, 'The manual has no such page.');
};
