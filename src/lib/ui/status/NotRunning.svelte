<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Phase } from '../../bench/phase.ts';
  import Notice from '../controls/Notice.svelte';

  const { phase, text }: { phase: Phase; text: string } = $props();
</script>

{#if phase !== 'running'}
  <Notice
    tone="plain"
    text="{phase === 'unknown' || phase === 'lost'
      ? 'The state of the module is unknown.'
      : 'The module is not running.'} {text}"
  >
    <a href={resolve('/power')}>Go to Power</a>
  </Notice>
{/if}
