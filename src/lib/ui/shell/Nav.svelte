<!-- @component The places in the order of the job, with a tick on each step that this module has taken. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { version } from '../../../../package.json';
  import { workspace } from '../state/workspace.svelte.ts';
  import { firstPageOf, PLACES, type Place } from './places.ts';

  const { current }: { current: Place | undefined } = $props();
  const { form, profile, connection, workbench } = $derived(workspace);
  const standing = $derived({
    ...workbench.progress.record,
    profile,
    isConnected: connection !== undefined && connection.view.phase !== 'lost',
  });
</script>

<nav aria-label="Places">
  {#each PLACES as place (place)}
    {@const done = place.done?.(standing)}
    <a
      href={resolve(firstPageOf(place, form).path)}
      aria-current={place === current ? 'page' : undefined}
      title={done ? `This module ${done}.` : undefined}
      class:step={place.done}
      class:done
    >
      {place.title}
    </a>
  {/each}
  <span class="small dim">Version {version}</span>
</nav>

<style>
  nav {
    grid-area: nav;
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 10px 8px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  a {
    display: flex;
    gap: 8px;
    align-items: center;
    padding: 7px 10px 7px 8px;
    border-radius: 6px;
    font-weight: 500;
    text-decoration: none;
    color: var(--dim);
  }
  /* A tool has a dot, a step a ring, and a step that is taken a tick. */
  a::before {
    content: '' / '';
    flex: none;
    width: 16px;
    height: 16px;
    border-radius: 50%;
    font-size: 10px;
    font-weight: 700;
    line-height: 16px;
    text-align: center;
    background: radial-gradient(var(--edge) 2px, transparent 2.6px);
  }
  .step::before {
    background: none;
    box-shadow: inset 0 0 0 1.5px var(--edge);
  }
  .done::before {
    content: '✓' / '';
    color: var(--on-accent);
    background: var(--accent);
    box-shadow: none;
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
  span {
    margin-top: auto;
    padding: 8px 8px 0;
  }
  @media (width < 1200px) {
    nav {
      flex-flow: row wrap;
      gap: 0;
      padding: 3px 8px;
      border-right: none;
      border-bottom: 1px solid var(--line);
    }
    a {
      gap: 6px;
      padding: 4px 10px 4px 7px;
    }
    a:not(.step)::before,
    span {
      display: none;
    }
  }
  @media (width < 820px) {
    nav {
      justify-content: space-between;
      padding-inline: 4px;
    }
    a {
      gap: 3px;
      padding-inline: 3px;
      font-size: 0.88rem;
    }
    a::before {
      width: 12px;
      height: 12px;
      font-size: 8px;
      line-height: 12px;
    }
  }
</style>
