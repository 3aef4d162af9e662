<!-- @component Says when the settings on a page are not what the chip holds, and why. -->
<script lang="ts">
  import { isWritten } from '../../monitor/readouts.ts';
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import NotRunning from './NotRunning.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view } = $derived(connection);
</script>

<NotRunning phase={view.phase} text="The next start-up uses what you set here." />
{#if view.phase === 'running' && !connection.tuning && !connection.borrower && !isWritten(bench.chip, bench.setup, view)}
  <Notice tone="busy" text="These settings may not have reached the chip.">
    <button onclick={() => connection.tune(view.settings)}>Write them again</button>
  </Notice>
{/if}
