<script lang="ts">
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();

  const PERIODS_S = [1, 2, 5, 10, 30, 60];

  let isClearing = $state(false);

  function clear(): void {
    if (isClearing) connection.logbook.clearHistory();
    isClearing = !isClearing;
  }
</script>

<label class="row">
  Read every
  <select bind:value={() => connection.pollPeriodMs, (it) => connection.pollEvery(it)}>
    {#each PERIODS_S as seconds (seconds)}<option value={seconds * 1000}>{seconds} s</option>{/each}
  </select>
</label>
<button class:danger={isClearing} onclick={clear} onblur={() => (isClearing = false)}>
  {isClearing ? 'Confirm clear' : 'Clear'}
</button>
