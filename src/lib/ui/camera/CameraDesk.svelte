<!-- @component What each page with the camera has: its picture, beside it the job, and how that is going. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import Notice from '../controls/Notice.svelte';
  import type { CameraWork } from './camera-work.ts';
  import CameraChoice from './CameraChoice.svelte';
  import JobStatus from './JobStatus.svelte';
  import Preview from './Preview.svelte';
  import type { JobName } from './station.svelte.ts';

  interface Props {
    work: CameraWork;
    /** The jobs whose results belong on this page. */
    jobs: readonly JobName[];
    children: Snippet;
  }
  const { work, jobs, children }: Props = $props();
  const { station } = $derived(work);

  $effect(() => {
    const shown = work;
    return untrack(() => shown.show());
  });

  // How the last job failed says nothing about a module that has been started again.
  const isStarting = $derived(station.connection.view.phase === 'starting');
  $effect(() => void (isStarting && untrack(() => station.clearNotice())));
</script>

{#if station.switching.notice}<Notice {...station.switching.notice} />{/if}
<div class="desk">
  <div class="stack">
    <Preview {station} />
    {#if !station.connection.module}<CameraChoice {station} />{/if}
  </div>
  <div class="stack">
    {@render children()}
    <JobStatus {station} {jobs} />
  </div>
</div>

<style>
  .desk {
    display: grid;
    grid-template-columns: minmax(0, min(46%, 640px)) minmax(0, 1fr);
    gap: 8px 16px;
    align-items: start;
  }
  .stack {
    gap: 8px;
  }
  @media (width < 560px) {
    .desk {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
