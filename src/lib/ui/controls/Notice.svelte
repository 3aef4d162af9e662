<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Tone } from '../../monitor/tone.ts';
  import Text from './Text.svelte';

  const { tone, text, children }: { tone: Tone; text: string; children?: Snippet } = $props();

  const MARKS: Record<Tone, string> = { good: '✓', busy: '!', bad: '✕', plain: 'i' };
</script>

<div class="notice {tone}" role={tone === 'bad' ? 'alert' : 'status'}>
  <span class="mark" aria-hidden="true">{MARKS[tone]}</span>
  <p><Text {text} /></p>
  {@render children?.()}
</div>

<style>
  .notice {
    --tone: var(--dim);
    display: flex;
    flex-wrap: wrap;
    gap: 6px 9px;
    align-items: center;
    padding: 8px 10px;
    border-radius: 8px;
    background: var(--sunken);
  }
  .good {
    --tone: var(--good);
    background: var(--accent-wash);
  }
  .busy {
    --tone: var(--busy);
    background: var(--busy-wash);
  }
  .bad {
    --tone: var(--bad);
    background: var(--bad-wash);
  }
  .mark {
    flex: none;
    width: 18px;
    border-radius: 50%;
    font-size: 11px;
    font-weight: 700;
    line-height: 18px;
    text-align: center;
    color: var(--panel);
    background: var(--tone);
  }
  p {
    flex: 1 1 180px;
    overflow-wrap: anywhere;
  }
</style>
