<!-- @component A capture's findings. Where one rule is broken in many ways, the rest fold away. -->
<script lang="ts">
  import { findingTone } from '../../monitor/readouts.ts';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import { decoding } from './decoding.svelte.ts';
  import type { Summary } from './summary.ts';

  const { summary }: { summary: Summary } = $props();

  const SHOWN = 2;
  const groups = $derived(
    [...new Set(summary.findings.map(({ rule }) => rule))].map((rule) =>
      summary.findings.filter((it) => it.rule === rule),
    ),
  );
</script>

{#snippet notices(findings: Summary['findings'])}
  {#each findings as { message, severity, line, at } (message)}
    <Notice tone={findingTone(severity)} text={message}>
      {#if line}<button onclick={() => decoding.scrub(at)}>Line {line}</button>{/if}
    </Notice>
  {/each}
{/snippet}

<Section title="What is wrong">
  {#each groups as findings (findings[0]?.rule)}
    {@render notices(findings.slice(0, SHOWN))}
    {#if findings.length > SHOWN}
      <details>
        <summary class="dim">{findings.length - SHOWN} more of this kind</summary>
        <div class="stack">{@render notices(findings.slice(SHOWN))}</div>
      </details>
    {/if}
  {:else}
    <Notice tone="good" text="No rule of the {summary.chipId} is broken." />
  {/each}
</Section>

<style>
  summary {
    cursor: pointer;
  }
  div {
    margin-top: 8px;
  }
</style>
