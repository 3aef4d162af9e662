<!--
  @component Buttons that inject faults into the virtual bench. They are on every page, so that a
  fault can strike at any time.
-->
<script lang="ts">
  import type { Emulator } from '../../sim/emulator.ts';
  import { INJECTED_FAULTS } from '../../sim/injected-faults.ts';
  import type { VirtualModule } from '../../sim/module.ts';

  const { device, module, isI2c }: { device: Emulator; module: VirtualModule; isI2c: boolean } =
    $props();
  const faults = $derived(
    Object.values(INJECTED_FAULTS).filter((it) => isI2c || !('isI2cOnly' in it)),
  );

  let isStuck = $derived(device.faults.stuckLow !== undefined);

  function press(fault: (typeof faults)[number]): void {
    if (fault === INJECTED_FAULTS.stuck && isStuck) device.faults.stuckLow = undefined;
    else fault.cause({ device, module });
    isStuck = device.faults.stuckLow !== undefined;
  }
</script>

<details>
  <summary>Cause a fault</summary>
  <div class="row">
    {#each faults as fault (fault.label)}
      <button
        aria-pressed={fault === INJECTED_FAULTS.stuck ? isStuck : undefined}
        onclick={() => press(fault)}
      >
        {fault.label}
      </button>
    {/each}
    {#if module.chip.readout?.emcCode}<button onclick={() => module.corruptRegisters()}>
        Corrupt the registers (ESD)
      </button>{/if}
  </div>
  <p class="small dim">A NACK, a lost reply or a delayed reply affects the next transfer.</p>
</details>

<style>
  details {
    grid-column: 1 / -1;
  }
  summary {
    color: var(--dim);
    cursor: pointer;
  }
  div {
    margin-block: 6px;
  }
</style>
