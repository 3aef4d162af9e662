<!-- @component Scrambles the wiring of the virtual glass, so that there is something to map. -->
<script lang="ts">
  import { rewired } from '../../glass/rewiring.ts';
  import type { Station } from './station.svelte.ts';

  const { station }: { station: Station } = $props();
  const { glassState } = $derived(station.connection);
  const { scrambled, layout } = $derived(glassState);
</script>

<p class="dim">
  To practise, scramble the virtual glass. Text is then unreadable until you map it.
</p>
<div>
  <button
    aria-pressed={scrambled !== undefined}
    disabled={station.isBusy}
    onclick={() =>
      glassState.note({ practiceGlass: scrambled ? undefined : rewired(layout, Math.random) })}
  >
    Scramble its wiring
  </button>
</div>
