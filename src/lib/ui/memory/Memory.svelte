<script lang="ts">
  import type { AppConnection } from '../state/connection.svelte.ts';
  import NotRunning from '../status/NotRunning.svelte';
  import Area from './Area.svelte';
  import ChipCheck from './ChipCheck.svelte';
  import Verify from './Verify.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const { chip } = $derived(connection.form);
</script>

<div class="stack">
  <NotRunning
    phase={connection.view.phase}
    text="Start the module to use its RAM.{chip.check
      ? ' The chip check also works before start-up.'
      : ''}"
  />
  {#key connection.view.phase}<Verify {connection} />{/key}
  {#each chip.ram.areas as area (area.name)}<Area {connection} {area} />{/each}
  {#if chip.check}<ChipCheck {connection} check={chip.check} />{/if}
</div>
