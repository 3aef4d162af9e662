<!-- @component What has gone wrong on a bench, and what the rules have found. -->
<script lang="ts">
  import type { BenchView } from '../bench/view.ts';
  import { explain } from './cures.ts';
  import Notice from './Notice.svelte';
  import { findingTone } from './readouts.ts';

  const { view, none }: { view: BenchView; none: string } = $props();
  const alarm = $derived(
    view.phase === 'lost' && view.mayBeOn ? ' The module may still be on: power it down next.' : '',
  );
</script>

{#if view.problem}<Notice tone="bad" text="{explain(view.problem)}{alarm}" />{/if}
{#each view.findings as { rule, severity, message } (rule)}
  <Notice tone={findingTone(severity)} text={message} />
{:else}
  {#if !view.problem}<p class="dim">{none}</p>{/if}
{/each}
