<!-- @component A layout with all its elements on. -->
<script lang="ts">
  import type { Layout } from '../../glass/layout.ts';
  import { PATTERNS } from '../../glass/patterns.ts';
  import { rowsOf } from '../../glass/picture.ts';
  import GlassView from '../glass-view/GlassView.svelte';
  import { FULL_CONTRAST } from '../glass-view/paint.ts';
  import type { GlassState } from '../state/glass-state.svelte.ts';

  const { glassState, layout }: { glassState: GlassState; layout: Layout } = $props();
  const cells = $derived(rowsOf(PATTERNS['all-on'], glassState.frame));
</script>

<div role="img" aria-label="Preview of {layout.name}">
  <GlassView {layout} rest={glassState.rest} grid={{ cells, shades: FULL_CONTRAST }} />
</div>

<style>
  div {
    max-width: 630px;
  }
</style>
