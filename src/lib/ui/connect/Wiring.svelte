<script lang="ts">
  import type { WiringRow } from '../../model/chip.ts';
  import Notice from '../controls/Notice.svelte';
  import Text from '../controls/Text.svelte';
  import type { Form } from './form.ts';
  import { wiringWarnings } from './wiring-warnings.ts';

  const { form }: { form: Form } = $props();
  const { adapter, chip, setup } = $derived(form);
  const rows: WiringRow[] = $derived([
    ...chip.wiring(setup),
    ...(setup.clockFromAdapter ? [{ pin: 'Clock input', signal: 'clock' } as const] : []),
  ]);
</script>

<section class="stack" aria-labelledby="wiring">
  <h2 id="wiring">Wiring: {adapter.name} to {chip.id}</h2>
  {#each wiringWarnings(form) as text (text)}<Notice tone="busy" {text} />{/each}
  <table class="small">
    <thead><tr><th>Chip pin</th><th>Goes to</th><th>Note</th></tr></thead>
    <tbody>
      {#each rows as row (row.pin)}
        <tr>
          <th scope="row">{row.pin}</th>
          {#if 'signal' in row}
            <td class="adapter">{adapter.capabilities.pins[row.signal]}</td>
          {:else}
            <td><Text text={row.to} /></td>
          {/if}
          <td class="dim">{row.note}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="small dim">
    Bold pins are the adapter's. A finished module has many of the straps on its glass already.
    {#if chip.isBareDie}The {chip.id} is a bare die, which light can disturb: cover it on all sides.{/if}
  </p>
</section>

<style>
  section {
    gap: 8px;
  }
  tbody th {
    font-weight: 400;
  }
  .adapter {
    font-weight: 700;
    color: var(--accent);
  }
</style>
