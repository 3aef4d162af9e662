<!-- @component A capture's verdict, and its other findings as notes. Where one rule is broken in many ways, the rest fold away. -->
<script lang="ts">
  import { VERDICT_TITLES } from '../../decoding/verdict/words.ts';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import Text from '../controls/Text.svelte';
  import type { Summary } from './summary.ts';

  const { summary, onshow }: { summary: Summary; onshow: (at: number) => void } = $props();

  const { verdict, notes } = $derived(summary);
  const place = $derived(summary.place === 'line' ? 'Show line' : 'Show transfer');

  const TONES = { lit: 'good', blank: 'bad', wrong: 'bad', unsure: 'busy' } as const;
  const SHOWN = 2;
  const groups = $derived(
    [...new Set(notes.map(({ rule }) => rule))].map((rule) =>
      notes.filter((it) => it.rule === rule),
    ),
  );
</script>

{#snippet notices(findings: Summary['notes'])}
  {#each findings as { message, severity, line, at } (message)}
    <Notice tone={severity === 'unwise' ? 'plain' : 'busy'} text={message}>
      {#if line}<button onclick={() => onshow(at)}>{place} {line}</button>{/if}
    </Notice>
  {/each}
{/snippet}

<Section title="Verdict">
  <p class="title">{VERDICT_TITLES[verdict.kind]}</p>
  <Notice tone={TONES[verdict.kind]} text={verdict.message}>
    {#if verdict.line}<button onclick={() => onshow(verdict.at)}>
        {place}
        {verdict.line}
      </button>{/if}
  </Notice>
  {#if verdict.checks}
    <ul>
      {#each verdict.checks as check (check)}<li><Text text={check} /></li>{/each}
    </ul>
  {/if}
  {#if notes.length > 0}<h2>Notes</h2>{/if}
  {#each groups as findings (findings[0]?.rule)}
    {@render notices(findings.slice(0, SHOWN))}
    {#if findings.length > SHOWN}
      <details>
        <summary class="dim">{findings.length - SHOWN} more of this kind</summary>
        <div class="stack">{@render notices(findings.slice(SHOWN))}</div>
      </details>
    {/if}
  {/each}
</Section>

<style>
  .title {
    font-size: 1.1rem;
    font-weight: 650;
  }
  ul {
    padding-left: 20px;
    list-style: disc;
  }
  summary {
    cursor: pointer;
  }
  div {
    margin-top: 8px;
  }
</style>
