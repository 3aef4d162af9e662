<!-- @component Series of test patterns, to step through or to play. -->
<script lang="ts">
  import { SERIES } from '../../glass/patterns.ts';
  import Section from '../controls/Section.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { layout, frame } = $derived(connection.glassState);

  const SLIDE_MS = 600;

  let chosen = $state<string>();
  let index = $state(0);
  let isPlaying = $state(false);

  const all = $derived(
    Object.entries(SERIES).map(([name, make]) => ({ name, slides: make(frame, layout) })),
  );
  const slides = $derived(all.find(({ name }) => name === chosen)?.slides ?? []);
  /** Whether the series is still on the glass. Drawing anything else ends it. */
  const isShown = $derived(slides[index]?.picture === connection.view.picture);

  function show(name: string | undefined, wanted: number): void {
    chosen = name;
    index = (wanted + slides.length) % slides.length;
    const slide = slides[index];
    if (slide) connection.draw(slide.picture);
  }

  $effect(() => {
    if (!isPlaying || !isShown || connection.borrower) return;
    const timer = setInterval(() => show(chosen, index + 1), SLIDE_MS);
    return () => clearInterval(timer);
  });
</script>

<Section title="Find opens and shorts">
  <div class="row">
    {#each all.filter(({ slides }) => slides.length > 0) as { name } (name)}
      <button aria-pressed={isShown && name === chosen} onclick={() => show(name, 0)}>
        {name}
      </button>
    {/each}
  </div>
  {#if isShown}
    <div class="row">
      <button onclick={() => show(chosen, index - 1)}>Previous</button>
      <button onclick={() => show(chosen, index + 1)}>Next</button>
      <button aria-pressed={isPlaying} onclick={() => (isPlaying = !isPlaying)}>Play</button>
      <b>{slides[index]?.caption}</b>
      <span class="push small dim">{index + 1} of {slides.length}</span>
    </div>
  {:else}
    <p class="small dim">
      With an open circuit, an element stays off. With a short circuit, an extra element comes on.
    </p>
  {/if}
</Section>
