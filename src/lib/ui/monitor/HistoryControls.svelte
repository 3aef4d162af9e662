<script lang="ts">
  import ConfirmButton from '../controls/ConfirmButton.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();

  const PERIODS_S = [1, 2, 5, 10, 30, 60];
</script>

<label class="row">
  Read every
  <select bind:value={() => connection.pollPeriodMs, (it) => connection.pollEvery(it)}>
    {#each PERIODS_S as seconds (seconds)}<option value={seconds * 1000}>{seconds} s</option>{/each}
  </select>
</label>
<ConfirmButton
  label="Clear"
  confirmation="Confirm clear"
  onconfirm={() => connection.logbook.clearHistory()}
/>
