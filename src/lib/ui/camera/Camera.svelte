<script lang="ts">
  import { untrack } from 'svelte';
  import { canRead } from '../../model/chip-limits.ts';
  import { usesPump } from '../../planning/settings.ts';
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import NotRunning from '../status/NotRunning.svelte';
  import { CameraWork } from './camera-work.ts';
  import CameraChoice from './CameraChoice.svelte';
  import Chamber from './Chamber.svelte';
  import ContrastResult from './ContrastResult.svelte';
  import InspectionDesk from './InspectionDesk.svelte';
  import Jobs from './Jobs.svelte';
  import MapReview from './MapReview.svelte';
  import Preview from './Preview.svelte';
  import RunFiles from './RunFiles.svelte';
  import VirtualGlass from './VirtualGlass.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const work = $derived(CameraWork.of(connection));
  const { station, contrast, inspection } = $derived(work);
  const { chip, setup } = $derived(connection.form);
  const canCompensate = $derived(
    usesPump(chip, setup) && chip.sensor !== undefined && canRead(chip, setup),
  );

  $effect(() => {
    const shown = work;
    return untrack(() => shown.show());
  });
</script>

<div class="stack">
  <div class="row">
    <h1>Camera</h1>
    {#if !connection.module}<CameraChoice {station} />{/if}
  </div>
  {#if !inspection.isOpen}
    <NotRunning
      phase={connection.view.phase}
      text="Start the module, so that the camera can see its glass."
    />
  {/if}
  {#if station.switching.notice}<Notice {...station.switching.notice} />{/if}
  <div class="top">
    <Preview {station} />
    <Jobs {work} />
  </div>
  {#if inspection.isOpen}<InspectionDesk {inspection} {station} />{/if}
  <MapReview {station} />
  <ContrastResult {contrast} {station} />
  {#if connection.module}<VirtualGlass {station} />{/if}
  {#if canCompensate}<Chamber {contrast} {station} />{/if}
  <RunFiles isBusy={station.isBusy} />
</div>

<style>
  .stack {
    container-type: inline-size;
  }
  .top {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 215px;
    gap: 8px 14px;
    align-items: start;
  }
  @container (width < 520px) {
    .top {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
