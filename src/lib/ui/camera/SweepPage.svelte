<script lang="ts">
  import { canRead } from '../../model/chip-limits.ts';
  import { usesPump } from '../../planning/settings.ts';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { CameraWork } from './camera-work.ts';
  import CameraDesk from './CameraDesk.svelte';
  import Chamber from './Chamber.svelte';
  import ContrastResult from './ContrastResult.svelte';
  import JobButton from './JobButton.svelte';

  const { connection }: { connection: AppConnection } = $props();
  const work = $derived(CameraWork.of(connection));
  const { station, contrast } = $derived(work);
  const { chip, setup } = $derived(connection.form);
  const canCompensate = $derived(
    usesPump(chip, setup) && chip.sensor !== undefined && canRead(chip, setup),
  );
</script>

<div class="stack">
  <CameraDesk {work} jobs={['sweep', 'chamber']}>
    <JobButton {station} label="Find the best contrast" onstart={() => contrast.find()} />
    <p class="dim">
      <Text text="Sweeps V_LCD within the limits, and ends at the best value. It needs no map." />
    </p>
  </CameraDesk>
  <ContrastResult {contrast} {station} />
  {#if canCompensate}<Chamber {contrast} {station} />{/if}
</div>
