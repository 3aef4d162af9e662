/** The places of the app, in the order of the job, and the pages that each of them has. */
import type { Pathname } from '$app/types';
import type { Profile } from '../../files/profiles/profile.ts';
import { canRead, canReadRam } from '../../model/chip-limits.ts';
import { usesPump } from '../../planning/settings.ts';
import type { Form } from '../connect/form.ts';
import type { ProgressRecord } from '../storage/stored-progress.ts';

export interface PlacePage {
  readonly path: Pathname;
  readonly title: string;
  /** A page that a module has no use for gets no tab. Its address still opens, and says why. */
  suits?(form: Form): boolean;
  /** `own`: the page shows the glass itself. `none`: it is not about the live bench at all. */
  readonly glass?: 'own' | 'none';
  readonly usesCamera?: boolean;
}

/** What tells how far the open module has come. */
export interface Standing extends ProgressRecord {
  readonly profile: Profile;
  readonly isConnected: boolean;
}

export interface Place {
  readonly title: string;
  readonly pages: readonly [PlacePage, ...PlacePage[]];
  /** Says what has been done here, once it has. Places without it are tools, and not steps. */
  done?(standing: Standing): string | false;
}

const hasStarted = ({ checks }: Standing): boolean =>
  (checks.findLast(({ kind }) => kind === 'start-up')?.result ?? 'failed') !== 'failed';

export const PLACES: readonly Place[] = [
  {
    title: 'Connect',
    pages: [{ path: '/', title: 'Connect' }],
    done: ({ isConnected }) => isConnected && 'connected',
  },
  {
    title: 'Power',
    pages: [{ path: '/power/', title: 'Power' }],
    done: (standing) => hasStarted(standing) && 'has been started',
  },
  {
    title: 'Glass',
    pages: [
      { path: '/glass/', title: 'Layout' },
      { path: '/camera/', title: 'Map by camera', usesCamera: true },
    ],
    done: ({ profile: { glass } }) => Boolean(glass.layout ?? glass.example) && 'has a layout',
  },
  {
    title: 'Display',
    pages: [
      { path: '/display/', title: 'Picture', glass: 'own' },
      { path: '/backlight/', title: 'Backlight', suits: ({ chip }) => chip.outputs !== undefined },
    ],
    done: ({ profile }) => profile.content.length > 0 && 'has a picture',
  },
  {
    title: 'Contrast',
    pages: [
      { path: '/tune/', title: 'By hand' },
      { path: '/sweep/', title: 'By camera', usesCamera: true },
      {
        path: '/temperature/',
        title: 'Temperature',
        suits: ({ chip, setup }) => usesPump(chip, setup),
      },
    ],
    done: ({ milestones }) => milestones.includes('tuned') && 'has been tuned',
  },
  {
    title: 'Monitor',
    pages: [
      { path: '/monitor/', title: 'Readings', suits: ({ chip, setup }) => canRead(chip, setup) },
      { path: '/inspect/', title: 'Inspection', usesCamera: true },
    ],
  },
  {
    title: 'Registers',
    pages: [
      { path: '/registers/', title: 'Commands' },
      { path: '/memory/', title: 'Memory', suits: ({ chip, setup }) => canReadRam(chip, setup) },
    ],
  },
  {
    title: 'Export',
    pages: [
      { path: '/export/', title: 'Firmware' },
      { path: '/report/', title: 'Report', glass: 'own' },
    ],
    done: ({ milestones }) => milestones.includes('exported') && 'has been exported',
  },
  { title: 'Decode', pages: [{ path: '/decode/', title: 'Decode', glass: 'none' }] },
];

export interface Whereabouts {
  readonly place: Place;
  readonly page: PlacePage;
}

/** `undefined` for the profiles and the manual, which are reached from the header. */
export function whereabouts(routeId: string | null): Whereabouts | undefined {
  const path = routeId === '/' ? routeId : `${routeId}/`;
  return PLACES.flatMap((place) => place.pages.map((page) => ({ place, page }))).find(
    ({ page }) => page.path === path,
  );
}

export const pagesFor = ({ pages }: Place, form: Form): PlacePage[] =>
  pages.filter((page) => page.suits?.(form) ?? true);

export const firstPageOf = (place: Place, form: Form): PlacePage =>
  pagesFor(place, form)[0] ?? place.pages[0];
