<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { version } from '../../../../package.json';
  import { canRead, canReadRam } from '../../model/chip-limits.ts';
  import { usesPump } from '../../planning/settings.ts';
  import type { Form } from '../connect/form.ts';

  const { form }: { form: Form } = $props();

  const PARENTS: Record<string, string> = { '/report': '/export', '/manual/[name]': '/manual' };

  const current = $derived(PARENTS[page.route.id ?? ''] ?? page.route.id);
  const pages = $derived([
    ['/', 'Connect'],
    ['/power', 'Power'],
    ['/tune', 'Tune'],
    ...(usesPump(form.chip, form.setup) ? ([['/temperature', 'Temperature']] as const) : []),
    ['/display', 'Display'],
    ['/glass', 'Glass'],
    ['/camera', 'Camera'],
    ...(form.chip.outputs ? ([['/backlight', 'Backlight']] as const) : []),
    ...(canRead(form.chip, form.setup) ? ([['/monitor', 'Monitor']] as const) : []),
    ['/registers', 'Registers'],
    ...(canReadRam(form.chip, form.setup) ? ([['/memory', 'Memory']] as const) : []),
    ['/profiles', 'Profiles'],
    ['/export', 'Export'],
    ['/decode', 'Decode'],
    ['/manual', 'Manual'],
  ] as const);
</script>

<nav aria-label="Pages">
  {#each pages as [route, title] (route)}
    <a href={resolve(route)} aria-current={current === route ? 'page' : undefined}>{title}</a>
  {/each}
  <span class="small dim">Version {version}</span>
</nav>

<style>
  nav {
    grid-area: nav;
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 12px 8px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  a {
    padding: 6px 12px;
    border-radius: 6px;
    font-weight: 500;
    text-decoration: none;
    color: var(--dim);
  }
  @media (width >= 960px) {
    a:nth-last-of-type(4) {
      margin-top: 12px;
    }
  }
  span {
    margin-top: auto;
    padding: 8px 12px 0;
  }
  a:hover {
    background: var(--sunken);
  }
  a[aria-current] {
    /* A stroke makes the text bolder without changing its width. */
    -webkit-text-stroke: 0.5px;
    color: var(--accent);
    background: var(--accent-wash);
  }
  @media (width < 960px) {
    nav {
      flex-direction: row;
      gap: 0;
      padding: 4px;
      flex-wrap: wrap;
      border-right: none;
      border-bottom: 1px solid var(--line);
    }
    a {
      padding: 3px 5px;
      font-size: 0.9rem;
    }
    /* It could cost a row, and the manual names the version too. */
    span {
      display: none;
    }
  }
</style>
