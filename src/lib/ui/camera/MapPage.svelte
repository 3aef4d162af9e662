<script lang="ts">
  import { resolve } from '$app/paths';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { CameraWork } from './camera-work.ts';
  import CameraDesk from './CameraDesk.svelte';
  import JobButton from './JobButton.svelte';
  import { mapping } from './mapping.svelte.ts';
  import MapReview from './MapReview.svelte';
  import RunFiles from './RunFiles.svelte';
  import Scrambler from './Scrambler.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const work = $derived(CameraWork.of(connection));
  const { station } = $derived(work);
</script>

<div class="stack">
  <CameraDesk {work} jobs={['map']}>
    <JobButton {station} label="Map the glass" onstart={() => mapping.map(station)} />
    <p class="dim">
      Finds the wiring, shape and name of each element. The camera can also
      <a href={resolve('/sweep')}>find the best contrast</a> and
      <a href={resolve('/inspect')}>inspect units</a>.
    </p>
    {#if connection.module}<Scrambler {station} />{/if}
  </CameraDesk>
  <MapReview {station} />
  <RunFiles isBusy={station.isBusy} />
</div>
