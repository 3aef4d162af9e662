<!-- @component A page of the manual, with a list of its sections where there is room. -->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { tick } from 'svelte';
  import type { ManualPage } from './pages.ts';
  import './prose.css';

  const { html, headings }: ManualPage = $props();
  const sections = $derived(headings.filter(({ depth }) => depth === 2));

  // The shell scrolls each new page to its top, and pictures move the text as they load.
  afterNavigate(async () => {
    await tick();
    await Promise.allSettled([...document.images].map((it) => it.decode()));
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  });
</script>

<svelte:head><title>{headings[0]?.text} · cogbench manual</title></svelte:head>

<div class="page">
  <div class="beside">
    <nav class="small" aria-label="Manual">
      <a href={resolve('/manual')}>‹ All pages of the manual</a>
      <ul>
        {#each sections as { id, text } (id)}<li><a href="#{id}">{text}</a></li>{/each}
      </ul>
    </nav>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- the build made it from our own docs -->
    <article class="card prose">{@html html}</article>
  </div>
</div>

<style>
  .page {
    container-type: inline-size;
  }
  .beside {
    display: grid;
    grid-template-columns: minmax(0, 860px);
    gap: 8px 20px;
    align-items: start;
    justify-content: center;
  }
  ul {
    display: none;
  }
  li a {
    display: block;
    padding: 4px 0 4px 10px;
    border-left: 2px solid var(--line);
    text-decoration: none;
    color: var(--dim);
  }
  li a:hover {
    border-color: var(--accent);
    color: var(--accent);
  }
  @container (width >= 900px) {
    .beside {
      grid-template-columns: 190px minmax(0, 860px);
    }
    nav {
      position: sticky;
      top: 0;
    }
    ul {
      display: block;
      margin-top: 12px;
    }
  }
</style>
