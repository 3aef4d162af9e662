import { error } from '@sveltejs/kit';
import { ENTRIES, loadPage } from '$lib/ui/manual/pages.ts';
import type { EntryGenerator, PageLoad } from './$types';

export const entries: EntryGenerator = () => ENTRIES.map(({ name }) => ({ name }));

export const load: PageLoad = async ({ params }) =>
  (await loadPage(params.name)) ?? error(404, 'The manual has no such page.');
