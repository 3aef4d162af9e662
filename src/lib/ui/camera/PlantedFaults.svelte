<!-- @component Plants faults in the virtual glass. -->
<script lang="ts">
  import { allElements, wiredCells } from '../../glass/layout.ts';
  import type { PlantedFault } from '../../sim/camera/faulty-glass.ts';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { describePlanted, FAULT_NAMES, randomFault } from './planted-faults.ts';
  import type { Station } from './station.svelte.ts';

  const { station }: { station: Station } = $props();
  const { plantedFaults, isBusy } = $derived(station);
  const { glassState } = $derived(station.connection);
  const { scrambled, layout } = $derived(glassState);

  let kind = $state<PlantedFault['kind']>('dead');
  let problem = $state<string>();

  function plant(): void {
    const fault = randomFault(kind, wiredCells(allElements(scrambled ?? layout)));
    problem = fault ? undefined : 'This fault needs two such pins, and this glass has fewer.';
    if (fault) station.plant([...plantedFaults, fault]);
  }
</script>

<Section title="The virtual glass">
  <p class="small dim">
    Plant a fault after recording a good unit, and inspect it. Only the camera sees the faults.
  </p>
  <div class="row">
    <SelectField
      label="Kind of fault"
      hidesLabel
      {problem}
      options={Object.entries(FAULT_NAMES) as [PlantedFault['kind'], string][]}
      value={kind}
      onchange={(it) => (kind = it)}
    />
    <button disabled={isBusy} onclick={plant}>Plant a fault</button>
    {#if plantedFaults.length > 0}<button disabled={isBusy} onclick={() => station.plant([])}>
        Remove the faults
      </button>{/if}
  </div>
  {#if plantedFaults.length > 0}
    <ul class="small" aria-label="Planted faults">
      {#each plantedFaults as fault (fault)}<li>{describePlanted(fault)}</li>{/each}
    </ul>
  {/if}
</Section>

<style>
  .row {
    align-items: start;
  }
</style>
