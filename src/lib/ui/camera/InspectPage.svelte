<script lang="ts">
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { CameraWork } from './camera-work.ts';
  import CameraDesk from './CameraDesk.svelte';
  import InspectionDesk from './InspectionDesk.svelte';
  import InspectionLog from './InspectionLog.svelte';
  import PlantedFaults from './PlantedFaults.svelte';
  import RunFiles from './RunFiles.svelte';
  import UnitVerdict from './UnitVerdict.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const work = $derived(CameraWork.of(connection));
  const { station, inspection } = $derived(work);
  const { records, last } = $derived(inspection);
</script>

<div class="stack">
  <CameraDesk {work} jobs={['inspect']}><InspectionDesk {inspection} {station} /></CameraDesk>
  {#if last && records.reference}
    <UnitVerdict
      inspected={last}
      good={records.reference.unit}
      onretry={() => inspection.inspect(last.row.serial)}
    />
  {/if}
  <InspectionLog {records} />
  {#if connection.module}<PlantedFaults {station} />{/if}
  <RunFiles isBusy={station.isBusy} savesOnly />
</div>
