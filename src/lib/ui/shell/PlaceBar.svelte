<!-- @component The name of the place, its pages, and the way to the next place. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Form } from '../connect/form.ts';
  import { firstPageOf, pagesFor, PLACES, type Whereabouts } from './places.ts';

  const { place, page, form }: Whereabouts & { form: Form } = $props();
  const pages = $derived(pagesFor(place, form));
  const next = $derived(PLACES[PLACES.indexOf(place) + 1]);
</script>

<div class="row">
  <h1>{place.title}</h1>
  {#if pages.some((it) => it !== page) || page !== place.pages[0]}
    <nav aria-label="Pages of {place.title}">
      {#each pages as it (it)}
        <a href={resolve(it.path)} aria-current={it === page ? 'page' : undefined}>{it.title}</a>
      {/each}
    </nav>
  {/if}
  {#if next}
    <a class="push next" href={resolve(firstPageOf(next, form).path)}>Next: {next.title}</a>
  {/if}
</div>

<style>
  div {
    gap: 0 18px;
    min-height: 40px;
    padding-inline: 18px;
    border-bottom: 1px solid var(--line);
  }
  nav {
    display: flex;
    gap: 2px;
    align-self: stretch;
  }
  a {
    font-weight: 550;
    text-decoration: none;
  }
  nav a {
    display: grid;
    align-items: center;
    padding: 2px 10px 0;
    border-bottom: 2px solid transparent;
    color: var(--dim);
    outline-offset: -3px;
  }
  nav a:hover {
    border-color: var(--line);
  }
  nav a[aria-current] {
    border-color: var(--accent);
    color: var(--accent);
  }
  .next::after {
    content: ' →' / '';
  }
  @media print {
    div {
      display: none;
    }
  }
</style>
