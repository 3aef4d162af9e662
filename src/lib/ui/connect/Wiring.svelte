<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import Text from '../controls/Text.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { formProblems, wiringWarnings, type Form } from './form.ts';

  const { form }: { form: Form } = $props();
  /** A supply that the chip would not survive is left out, so that nobody wires it. */
  const drawn = $derived.by(() => {
    const { vddVolts, vdd2Volts } = formProblems(form);
    const refused = { ...(vddVolts && { vddVolts: NaN }), ...(vdd2Volts && { vdd2Volts: NaN }) };
    return { ...form, setup: { ...form.setup, ...refused } };
  });
  const { adapter, chip, setup } = $derived(drawn);
  const warnings = $derived(wiringWarnings(form, workspace.profile.content));
</script>

<section class="stack" aria-labelledby="wiring">
  <h2 id="wiring">Wiring: {adapter.name} to {chip.id}</h2>
  {#each warnings as text (text)}<Notice tone="busy" {text} />{/each}
  <!-- The table says it all, so the page does without the diagram if that cannot be loaded. -->
  {#await import('./Schematic.svelte').catch(() => undefined) then loaded}
    {#if loaded}
      {#if warnings.length > 0}
        <p class="small dim">
          The diagram shows no level shifter. Add one if a warning asks for it.
        </p>
      {/if}
      <loaded.default form={drawn} />
    {/if}
  {/await}
  <table class="small">
    <thead><tr><th>Chip pin</th><th>Goes to</th><th>Note</th></tr></thead>
    <tbody>
      {#each chip.wiring(setup) as row (row.pin)}
        <tr>
          <th scope="row">{row.pin}</th>
          {#if 'signal' in row}
            <td class="adapter">{adapter.capabilities.pins[row.signal]}</td>
          {:else}
            <td><Text text={row.to} /></td>
          {/if}
          <td class="dim"><Text text={row.note ?? ''} /></td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="small dim">
    Pins in bold are on the adapter. A finished module has many of the other connections built in.
    {#if chip.isBareDie}The {chip.id} is a bare die, and light can disturb it. Cover it on all sides.{/if}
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
