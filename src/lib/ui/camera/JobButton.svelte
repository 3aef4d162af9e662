<!-- @component Starts a job of the camera. With aria-disabled, it keeps the keyboard focus while that runs. -->
<script lang="ts">
  import { oneAct } from '../controls/one-act.ts';
  import NotRunning from '../status/NotRunning.svelte';
  import type { Station } from './station.svelte.ts';

  const { station, label, onstart }: { station: Station; label: string; onstart: () => void } =
    $props();
  const { phase } = $derived(station.connection.view);
  const canStart = $derived(station.source !== undefined && !station.isBusy && phase === 'running');
</script>

<div>
  <button
    class="primary"
    aria-disabled={!canStart}
    onclick={() => canStart && onstart()}
    {@attach oneAct}
  >
    {label}
  </button>
</div>
<NotRunning {phase} text="The camera needs it lit." />
