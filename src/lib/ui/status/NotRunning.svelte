<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Phase } from '../../bench/phase.ts';
  import Notice from '../controls/Notice.svelte';

  /** `text` says what to do about it. */
  const { phase, text }: { phase: Phase; text: string } = $props();

  const state = $derived.by(() => {
    if (phase === 'starting') return 'A start-up is in progress.';
    if (phase === 'stopping') return 'A power-down is in progress.';
    return phase === 'unknown' || phase === 'lost'
      ? `The state of the module is unknown. ${text}`
      : `The module is not running. ${text}`;
  });
</script>

{#if phase !== 'running'}
  <Notice tone="plain" text={state}><a href={resolve('/power')}>Go to Power</a></Notice>
{/if}
