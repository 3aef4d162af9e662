<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { page } from '$app/state';
  import type { Snippet } from 'svelte';
  import Wiring from '$lib/ui/connect/Wiring.svelte';
  import Header from '$lib/ui/shell/Header.svelte';
  import { keepFocus } from '$lib/ui/shell/keep-focus.ts';
  import Nav from '$lib/ui/shell/Nav.svelte';
  import PlaceBar from '$lib/ui/shell/PlaceBar.svelte';
  import { whereabouts } from '$lib/ui/shell/places.ts';
  import ProfileKeeper from '$lib/ui/shell/ProfileKeeper.svelte';
  import '$lib/ui/shell/theme.css';
  import { workspace } from '$lib/ui/state/workspace.svelte.ts';

  const { children }: { children: Snippet } = $props();
  const { connection, form, workbench } = $derived(workspace);
  const isOnConnect = $derived(page.route.id === '/');
  const here = $derived(whereabouts(page.route.id));
  const glass = $derived(here?.page.glass);

  // The first page has no live bench, so its code is loaded only with a connection.
  const liveParts = $derived(connection && import('$lib/ui/shell/live-parts.ts'));

  let main = $state<HTMLElement>();
  let work = $state<HTMLElement>();
  let pagePx = $state(0);
  afterNavigate(({ type }) => {
    work?.scrollTo(0, 0);
    // Focus the new page, or a keyboard user would have to tab through the header and every link
    // again.
    if (type !== 'enter' && !main?.contains(document.activeElement))
      work?.focus({ preventScroll: true });
  });
</script>

<svelte:head>
  {#if here}<title>{here.place.title} · cogbench</title>{/if}
</svelte:head>
<svelte:window onbeforeunload={(event) => connection?.view.mayBeOn && event.preventDefault()} />

<div class="shell" class:connected={connection} {@attach keepFocus}>
  <Header />
  <Nav current={here?.place} />
  <main bind:this={main} bind:offsetHeight={pagePx}>
    {#if here && (workbench.welcomed || !isOnConnect)}<PlaceBar {...here} {form} />{/if}
    <ProfileKeeper />
    <div class="work" bind:this={work} tabindex="-1">{@render children()}</div>
    {#await liveParts then parts}
      {#if parts && connection}<parts.Alerts {connection} page={here?.page} />{/if}
    {/await}
  </main>
  {#if connection ? glass !== 'none' : workbench.welcomed && isOnConnect}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to be able to scroll it) -->
    <aside tabindex="0" class:slim={glass === 'own'}>
      {#await liveParts then parts}
        {#if parts && connection}<parts.Instruments {connection} hasGlass={glass !== 'own'} />{/if}
      {/await}
      {#if !connection}<Wiring {form} />{/if}
    </aside>
  {/if}
  {#await liveParts then parts}
    {#if parts && connection}
      <parts.TracePane {connection} {pagePx} isHidden={glass === 'none'} />
    {/if}
  {/await}
</div>

<style>
  .shell {
    position: relative;
    display: grid;
    grid-template:
      'header header header' max-content
      'nav main aside' minmax(60px, 1fr)
      'nav trace trace' minmax(0, auto) / max-content minmax(0, 1fr) auto;
    height: 100dvh;
  }
  main {
    grid-area: main;
    display: flex;
    flex-direction: column;
    overflow: hidden;
  }
  .work {
    position: relative;
    flex: 1;
    padding: 14px 18px;
    overflow-y: auto;
    outline-offset: -2px;
  }
  /* The widths give a matrix of 100 dots three, four or six whole pixels for each. */
  aside {
    grid-area: aside;
    width: 454px;
    padding: 14px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
  @media (width < 1560px) {
    .connected aside {
      width: 354px;
    }
  }
  @media (width >= 1800px) {
    aside {
      width: 654px;
    }
  }
  @media (width >= 1000px) {
    .connected .slim {
      width: 240px;
    }
  }
  @media screen and (width < 1200px) {
    aside {
      width: 400px;
    }
    .shell {
      grid-template:
        'header header' max-content 'nav nav' max-content 'main aside' minmax(60px, 1fr)
        'trace trace' minmax(0, auto) / minmax(0, 1fr) auto;
    }
  }
  @media screen and (width < 1000px) {
    .shell {
      grid-template: 'header' auto 'nav' auto 'main' auto 'aside' 1fr / minmax(0, 1fr);
      height: auto;
      min-height: 100dvh;
    }
    .connected {
      grid-template:
        'header' max-content 'nav' max-content 'aside' minmax(0, max-content) 'main' minmax(
          42dvh,
          1fr
        )
        'trace' minmax(0, auto) / minmax(0, 1fr);
      height: 100dvh;
    }
    aside,
    .connected aside {
      width: auto;
      border-left: none;
      border-block: 1px solid var(--line);
    }
    .connected aside {
      max-height: 38dvh;
      padding-block: 8px;
      border-top: none;
    }
    .connected aside:has(:global(details[open])) {
      max-height: 52dvh;
    }
  }
  @media print {
    .shell,
    main {
      display: block;
      height: auto;
      overflow: visible;
    }
    .shell > :global(:not(main)),
    main :global(button) {
      display: none;
    }
    .work {
      padding: 0;
      overflow: visible;
      print-color-adjust: exact;
    }
  }
</style>
