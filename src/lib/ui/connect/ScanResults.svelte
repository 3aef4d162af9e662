<script lang="ts">
  import type { FoundAddress } from '../../bench/scan.ts';
  import { formatAddress } from '../../bus/hex.ts';
  import type { Chip } from '../../model/chip.ts';
  import Section from '../controls/Section.svelte';
  import { withChip, withSetup, type Form } from './form.ts';

  let { form = $bindable(), found }: { form: Form; found: readonly FoundAddress[] } = $props();

  function choose(chip: Chip, address: number): void {
    form = withSetup(withChip(form, chip), { address });
  }
</script>

<Section title="Addresses that answered">
  {#each found as { address, candidates } (address)}
    <div class="row" role="group" aria-label={formatAddress(address)}>
      <span>
        <strong>{formatAddress(address)}</strong>
        {candidates.length > 0 ? 'could be' : 'matches no supported chip.'}
      </span>
      {#each candidates as chip (chip.id)}
        <button
          type="button"
          class="small"
          aria-pressed={chip === form.chip && address === form.setup.address}
          onclick={() => choose(chip, address)}
        >
          {chip.id}
        </button>
      {/each}
    </div>
  {/each}
  <p class="small dim">
    The scan only sent each address and read one byte. That cannot identify a chip, so check the
    marking on your module.
  </p>
</Section>

<style>
  .row {
    gap: 4px 6px;
  }
  button {
    height: 24px;
    padding: 0 8px;
  }
</style>
