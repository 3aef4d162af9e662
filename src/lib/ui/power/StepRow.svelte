<script lang="ts" module>
  export type StepProgress = 'ahead' | 'next' | 'busy' | 'done' | 'failed';
</script>

<script lang="ts">
  import { eventOf, type BusOp } from '../../bus/ops.ts';
  import { describeRecord } from '../../bus/trace.ts';
  import { opsOf, type Step } from '../../model/steps.ts';
  import Text from '../controls/Text.svelte';

  const { step, number, progress }: { step: Step; number: number; progress: StepProgress } =
    $props();

  const MARKS: Partial<Record<StepProgress, string>> = { done: '✓', failed: '✕' };
  const isCurrent = $derived(progress !== 'ahead' && progress !== 'done');
  const wait = $derived.by(() => {
    if (step.kind === 'ask') return 'manual step';
    if (step.kind === 'clock') return 'by the adapter';
    if (step.kind === 'check') return step.deadlineMs && `poll for up to ${step.deadlineMs} ms`;
    return step.kind === 'send' && step.waitMs && `wait ${step.waitMs} ms`;
  });

  /**
   * An op's bytes as text. Commands are shown whole, and a long write of RAM data by its first
   * bytes.
   */
  function bytesOf(op: BusOp): string {
    if (op.kind === 'pin') return describeRecord(op, 0).bytes;
    const { bytes } = describeRecord(eventOf(op), op.write.length > 20 ? 6 : 20);
    return op.readLength > 0 ? `${bytes}, read ${op.readLength}` : bytes;
  }

  let item = $state<HTMLElement>();
  $effect(() => {
    if (isCurrent) item?.scrollIntoView({ block: 'nearest' });
  });
</script>

<li bind:this={item} class={progress} aria-current={isCurrent ? 'step' : undefined}>
  <span class="mark" aria-hidden="true">{MARKS[progress] ?? number}</span>
  <div>
    <strong><Text text={step.title} /></strong>
    {#if MARKS[progress]}<span class="unseen">({progress})</span>{/if}
    <p class="small dim"><Text text={step.why} /></p>
  </div>
  <div class="bytes">
    {#each opsOf(step) as op, index (index)}
      <code>{bytesOf(op)}</code>
    {/each}
    {#if wait}<span class="small dim">{wait}</span>{/if}
  </div>
</li>

<style>
  li {
    position: relative;
    display: grid;
    grid-template-columns: 22px minmax(0, 1fr) minmax(0, min(230px, 42%));
    gap: 10px;
    padding: 7px 12px;
    border-top: 1px solid var(--line);
  }
  li:first-child {
    border-top: none;
  }
  strong {
    font-weight: 600;
  }
  .mark {
    height: 22px;
    border: 1px solid var(--edge);
    border-radius: 50%;
    font-size: 0.82rem;
    line-height: 20px;
    text-align: center;
    color: var(--dim);
  }
  .next,
  .busy {
    background: var(--accent-wash);
  }
  .failed {
    --tone: var(--bad);
    background: var(--bad-wash);
  }
  :is(.done, .failed, .busy) .mark {
    border-color: transparent;
    color: var(--panel);
    background: var(--tone, var(--accent));
  }
  .bytes {
    display: grid;
    align-content: start;
    padding-top: 2px;
    text-align: right;
  }
  code {
    font-size: 0.85rem;
  }
</style>
