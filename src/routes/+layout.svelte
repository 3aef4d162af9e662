<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { page } from '$app/state';
  import type { Snippet } from 'svelte';
  import Wiring from '$lib/ui/connect/Wiring.svelte';
  import Alerts from '$lib/ui/shell/Alerts.svelte';
  import Autosave from '$lib/ui/shell/Autosave.svelte';
  import Header from '$lib/ui/shell/Header.svelte';
  import Instruments from '$lib/ui/shell/Instruments.svelte';
  import { keepFocus } from '$lib/ui/shell/keep-focus.ts';
  import Nav from '$lib/ui/shell/Nav.svelte';
  import '$lib/ui/shell/theme.css';
  import { workspace } from '$lib/ui/state/workspace.svelte.ts';

  const { children }: { children: Snippet } = $props();
  const { connection, form, welcomed } = $derived(workspace);

  // The first page has no trace, so its code is loaded only with a connection.
  const loadTracePane = () => import('$lib/ui/trace/TracePane.svelte');

  let main = $state<HTMLElement>();
  let pagePx = $state(0);
  afterNavigate(({ type }) => {
    main?.scrollTo(0, 0);
    // Focus the new page, or a keyboard user would have to tab through the header and every link
    // again.
    if (type !== 'enter' && !main?.contains(document.activeElement))
      main?.focus({ preventScroll: true });
  });
</script>

<svelte:window onbeforeunload={(event) => connection?.view.mayBeOn && event.preventDefault()} />

<div class="shell" class:connected={connection} {@attach keepFocus}>
  <Header />
  <Nav {form} />
  <main bind:this={main} bind:offsetHeight={pagePx} tabindex="-1">
    <Autosave />{@render children()}
  </main>
  {#if connection}<Alerts {connection} />{/if}
  {#if connection || (welcomed && page.route.id === '/')}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to be able to scroll it) -->
    <aside tabindex="0">
      {#if connection}<Instruments {connection} />{:else}<Wiring {form} />{/if}
    </aside>
  {/if}
  {#if connection}
    {#await loadTracePane() then { default: TracePane }}<TracePane {connection} {pagePx} />{/await}
  {/if}
</div>

<style>
  .shell {
    position: relative;
    display: grid;
    grid-template:
      'header header header' max-content
      'nav main aside' minmax(60px, 1fr)
      'nav trace trace' minmax(0, auto) / minmax(122px, max-content) minmax(0, 1fr) auto;
    height: 100dvh;
  }
  main {
    grid-area: main;
    position: relative;
    padding: 14px 18px;
    overflow-y: auto;
    outline-offset: -2px;
  }
  aside {
    grid-area: aside;
    width: 454px;
    padding: 14px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
  @media (width >= 1600px) {
    aside {
      width: 658px;
    }
  }
  @media screen and (width < 960px) {
    .shell {
      grid-template: 'header' auto 'nav' auto 'main' auto 'aside' 1fr / minmax(0, 1fr);
      height: auto;
      min-height: 100dvh;
    }
    .connected {
      grid-template:
        'header' max-content 'aside' max-content 'nav' max-content 'main' minmax(60px, 1fr)
        'trace' minmax(0, auto) / minmax(0, 1fr);
      height: 100dvh;
    }
    aside {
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
    .shell {
      display: block;
      height: auto;
    }
    .shell > :global(:not(main)),
    main :global(button) {
      display: none;
    }
    main {
      padding: 0;
      overflow: visible;
      print-color-adjust: exact;
    }
  }
</style>
