<!-- @component The live picture, with the glass outlined and glare marked, and hints below it. -->
<script lang="ts">
  import { boxAround, centreOf, pathOf, type Point } from '../../glass/outlines.ts';
  import Text from '../controls/Text.svelte';
  import type { Station } from './station.svelte.ts';

  const { station }: { station: Station } = $props();
  const { source, outline, watched, isOutlining, canOutline, connection } = $derived(station);
  const view = $derived(outline && 'view' in outline ? outline.view : undefined);
  const hints = $derived(
    outline && 'problem' in outline ? [outline.problem] : (watched?.hints ?? []),
  );

  /** Leaves a little room, so that the line hides no element. */
  function widened(points: readonly Point[]): Point[] {
    const box = boxAround(points);
    const [x0, y0] = centreOf(box);
    const room = 0.05 * Math.max(box[2], box[3]);
    return points.map(([x, y]) => [x + (room * (x - x0)) / box[2], y + (room * (y - y0)) / box[3]]);
  }
</script>

<figure class="stack">
  <div class="picture">
    {#if source}
      <div class="live" role="img" aria-label="What the camera sees" {@attach source.showIn}></div>
      {#if view}
        <svg viewBox="0 0 {view.width} {view.height}" aria-hidden="true">
          <path class="glare" d={watched?.glare.map(([x, y]) => `M${x} ${y}h0`).join('')} />
          <path
            class="outline"
            class:poor={hints.length > 0}
            d={pathOf([widened(view.outline).flat()])}
          />
        </svg>
      {/if}
    {:else}
      <div class="off stack">
        <p>
          Point a webcam at the glass, from the normal viewing direction. Its pictures stay on this
          computer.
        </p>
        <div>
          <button
            class="primary"
            disabled={station.switching.busy}
            onclick={() => station.switchOn()}
          >
            Switch the camera on
          </button>
        </div>
      </div>
    {/if}
  </div>
  {#if source}
    <figcaption class="small">
      <div aria-live="polite">
        {#each hints as hint (hint)}
          <p class="hint"><Text text={hint} /></p>
        {:else}
          <p class="dim">
            {connection.module ? 'Virtual camera.' : ''}
            {#if isOutlining}Looking for the glass…{:else if view}The glass is in view.{/if}
          </p>
        {/each}
      </div>
      <button class="small" aria-disabled={!canOutline} onclick={() => station.outlineGlass()}>
        Look again
      </button>
    </figcaption>
  {/if}
</figure>

<style>
  figure {
    gap: 4px;
  }
  .picture {
    position: relative;
    display: grid;
    overflow: hidden;
    aspect-ratio: 16 / 9;
    border-radius: 10px;
    background: var(--sunken);
  }
  .live,
  .live > :global(*),
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  path {
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .outline {
    stroke: #19d68a;
    stroke-width: 2;
  }
  .poor {
    stroke: #ffb224;
  }
  .glare {
    stroke: #ff4d4d;
    stroke-width: 2.5;
  }
  .off {
    place-self: center;
    max-width: 300px;
    padding: 12px;
    text-align: center;
  }
  figcaption {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 8px;
    align-items: baseline;
  }
  figcaption button {
    height: 24px;
  }
  .hint {
    color: var(--busy);
  }
</style>
