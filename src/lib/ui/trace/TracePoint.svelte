<!-- @component What a trace line leads with: its findings, and what happened. -->
<script lang="ts">
  import type { TraceEntry } from '../../bench/trace.ts';
  import { describeRecord } from '../../bus/trace.ts';
  import Text from '../controls/Text.svelte';

  const { entry }: { entry: TraceEntry } = $props();
  const { record, gist, findings } = $derived(entry);
  const text = $derived.by(() => {
    if (record.kind === 'i2c' || record.kind === 'spi') return gist;
    const { bytes } = describeRecord(record, 0);
    if (record.kind !== 'error') return bytes;
    const [first] = record.attempted;
    const tried = first && describeRecord(first, 8);
    return `Failed: ${bytes}${tried ? ` (${tried.route} ${tried.bytes})` : ''}`;
  });
</script>

{#each findings as { message } (message)}<span class="error">
    ⚠ <Text text={message} />
  </span>{/each}
<span class={record.kind}><Text {text} /></span>

<style>
  .note {
    color: var(--accent);
  }
  .error {
    color: var(--bad);
  }
</style>
