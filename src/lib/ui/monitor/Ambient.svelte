<script lang="ts">
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
</script>

<label class="row">
  Ambient
  <input
    type="range"
    min="-40"
    max="105"
    bind:value={() => connection.celsius, (celsius) => connection.setTemperature(celsius)}
  />
  <span aria-hidden="true">{connection.celsius} °C</span>
</label>

<style>
  input {
    flex: 1;
    min-width: 0;
  }
  span {
    width: 3.6em;
    text-align: right;
  }
</style>
