<!-- @component How the camera's job is going, what it asks, and how it has ended. -->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import Text from '../controls/Text.svelte';
  import Request from '../status/Request.svelte';
  import type { JobName, Station } from './station.svelte.ts';

  const { station, jobs }: { station: Station; jobs: readonly JobName[] } = $props();
  const { connection, isBusy, progress, notice, lastJob } = $derived(station);
</script>

{#if isBusy}
  <div class="row">
    <span role="status"><Text text={progress?.text ?? 'Starting'} /></span>
    {#if progress?.share === undefined}
      <progress aria-label="Progress"></progress>
    {:else}
      <progress aria-label="Progress" value={progress.share}></progress>
    {/if}
    {#if connection.view.phase !== 'stopping'}
      <button class="danger" onclick={() => station.stop()}>Stop</button>
    {/if}
  </div>
{/if}
<Request {connection} />
{#if notice && lastJob && jobs.includes(lastJob)}<Notice {...notice} />{/if}

<style>
  span {
    flex-basis: 100%;
  }
  progress {
    flex: 1;
  }
</style>
