<!-- @component The three things that the camera does, and how the one at hand is going. -->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import Text from '../controls/Text.svelte';
  import Request from '../status/Request.svelte';
  import type { CameraWork } from './camera-work.ts';
  import { mapping } from './mapping.svelte.ts';

  const { work }: { work: CameraWork } = $props();
  const { station, contrast, inspection } = $derived(work);
  const { connection, source, isBusy, progress, notice } = $derived(station);
  const { run, phase } = $derived(connection.view);
  const canStart = $derived(source !== undefined && !isBusy && phase === 'running');
  const isPoweringDown = $derived(run?.name === 'power-down' && !run.outcome);
</script>

<!-- These use aria-disabled, so that they keep the keyboard focus while a job runs. -->
<ul class="stack">
  <li>
    <button
      class="primary"
      aria-disabled={!canStart}
      onclick={() => canStart && mapping.map(station)}
      {@attach oneAct}
    >
      Map the glass
    </button>
    <p class="small dim">Finds the wiring, shape and name of each element.</p>
  </li>
  <li>
    <button
      class="primary"
      aria-disabled={!canStart}
      onclick={() => canStart && contrast.find()}
      {@attach oneAct}
    >
      Find the best contrast
    </button>
    <p class="small dim">
      <Text text="Sweeps V_LCD within the limits, and ends at the best value." />
    </p>
  </li>
  <li>
    <button
      class:primary={!inspection.isOpen}
      aria-pressed={inspection.isOpen}
      onclick={() => inspection.toggle()}
    >
      Inspect
    </button>
    <p class="small dim">Compares each unit with a good unit.</p>
  </li>
  {#if inspection.isOpen && phase !== 'running' && !isBusy}
    <li class="small dim">Mapping and the sweep need a running module.</li>
  {/if}
</ul>

{#if isBusy || notice || connection.operator.request}
  <div class="stack status">
    {#if isBusy}
      <div class="row">
        <span role="status"><Text text={progress?.text ?? 'Starting'} /></span>
        {#if progress?.share === undefined}
          <progress aria-label="Progress"></progress>
        {:else}
          <progress aria-label="Progress" value={progress.share}></progress>
        {/if}
        {#if !isPoweringDown}<button class="danger" onclick={() => station.stop()}>
            Stop
          </button>{/if}
      </div>
    {/if}
    <Request {connection} />
    {#if notice}<Notice {...notice} />{/if}
  </div>
{/if}

<style>
  ul {
    gap: 10px;
  }
  li button {
    width: 100%;
    margin-bottom: 2px;
  }
  .status {
    grid-column: 1 / -1;
    gap: 6px;
  }
  span {
    min-width: 190px;
  }
  progress {
    flex: 1;
  }
</style>
