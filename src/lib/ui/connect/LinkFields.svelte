<script lang="ts">
  import { VIRTUAL_ADAPTER_IDS } from '../../adapters/facts.ts';
  import { ADAPTERS } from '../../adapters/registry.ts';
  import { formatAddress } from '../../bus/hex.ts';
  import { hasApi } from '../../devices/browser.ts';
  import { upTo } from '../../glass/picture.ts';
  import { mostChips } from '../../model/cascade.ts';
  import { BUS_NAMES, type Setup } from '../../model/setup.ts';
  import { formatHz } from '../../numbers/format.ts';
  import ChipPicker from '../controls/ChipPicker.svelte';
  import Notice from '../controls/Notice.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { forgetAnswers, storedAnswers } from '../storage/stored-answers.ts';
  import {
    busesOf,
    canDrivePins,
    formProblems,
    withAdapter,
    withChip,
    withSetup,
    type Form,
  } from './form.ts';

  let { form = $bindable() }: { form: Form } = $props();
  const { adapter, chip, setup } = $derived(form);
  const problems = $derived(formProblems(form));
  const set = (changes: Partial<Setup>): Form => (form = withSetup(form, changes));

  const adapters = [
    ...ADAPTERS.filter(({ api }) => hasApi(api)).map((kind) => ({ kind, virtual: false })),
    ...ADAPTERS.filter(({ id }) => VIRTUAL_ADAPTER_IDS.includes(id)).map((kind) => ({
      kind,
      virtual: true,
    })),
  ];
  const { speedsHz, canIgnoreAck } = $derived(adapter.capabilities);
  const speeds = $derived(
    (speedsHz[setup.bus] ?? []).filter((hz) => hz <= (chip.maxSpeedHz[setup.bus] ?? 0)),
  );
  const hasAnswers = $derived(storedAnswers(form) !== undefined);
  function forget(): void {
    forgetAnswers(form);
    form = { ...form, setup: { ...form.setup, answers: undefined } };
  }

  const ignoresAck = $derived(setup.bus === 'i2c' && setup.ignoreAck);
</script>

<div class="fields">
  <SelectField
    label="Adapter"
    options={adapters.map(
      (it) => [it, it.virtual ? `Virtual ${it.kind.name}` : it.kind.name] as const,
    )}
    value={adapters.find(({ kind, virtual }) => kind.id === adapter.id && virtual === form.virtual)}
    onchange={(it) => it && (form = withAdapter(form, it.kind, it.virtual))}
  />
  <ChipPicker {chip} onchange={(it) => (form = withChip(form, it))} />
  <SelectField
    label="Bus"
    options={[...new Set([...busesOf(form), setup.bus])].map(
      (bus) => [bus, BUS_NAMES[bus]] as const,
    )}
    value={setup.bus}
    problem={problems.bus}
    onchange={(bus) => set({ bus })}
  />
  <SelectField
    label="Speed"
    options={speeds.map((hz) => [hz, formatHz(hz)] as const)}
    value={setup.speedHz}
    onchange={(speedHz) => set({ speedHz })}
  />
  {#if setup.bus === 'i2c'}
    <SelectField
      label="Address"
      options={chip.addresses.map((address) => [address, formatAddress(address)] as const)}
      value={setup.address}
      onchange={(address) => set({ address })}
    />
  {/if}
  {#if chip.cascade}
    <SelectField
      label="Subaddress"
      options={upTo(chip.cascade.chipsPerAddress).map((it) => [it, `${it}`] as const)}
      value={setup.subaddress}
      problem={problems.subaddress}
      onchange={(subaddress) => set({ subaddress })}
    />
    <SelectField
      label="Cascade"
      options={upTo(mostChips(chip, setup)).map(
        (more) => [more + 1, more === 0 ? 'One chip' : `${more + 1} chips`] as const,
      )}
      value={setup.cascade}
      onchange={(cascade) => set({ cascade })}
    />
  {/if}
  {#if chip.readout?.buses.includes(setup.bus)}
    <SelectField
      label="Reads"
      options={[
        ['direct', 'On'],
        ['after-dummy', 'Skip a dummy byte'],
        ['none', 'Off'],
      ] as const}
      value={ignoresAck ? 'none' : setup.reads}
      disabled={ignoresAck}
      hint={ignoresAck ? 'Not possible with Ignore ACK.' : undefined}
      onchange={(reads) => set({ reads })}
    />
  {/if}
</div>
<div class="row options">
  {#if setup.bus === 'i2c'}
    <label>
      <input
        type="checkbox"
        disabled={!canIgnoreAck}
        bind:checked={() => setup.ignoreAck, (it) => set({ ignoreAck: it })}
      />
      Ignore ACK
      <span class="dim">
        ({canIgnoreAck
          ? 'if the chip cannot pull SDA low'
          : `not possible with the ${adapter.name}`})
      </span>
    </label>
  {/if}
  {#if canDrivePins(form)}
    <label>
      <input
        type="checkbox"
        bind:checked={() => setup.controlPins, (it) => set({ controlPins: it })}
      />
      Adapter drives {chip.pins.includes('powerDown') ? 'RST and PD' : 'RST'}
    </label>
  {/if}
</div>
{#if adapter.warning && !form.virtual}
  <Notice tone="busy" text={adapter.warning}>
    <label>
      <input
        type="checkbox"
        bind:checked={() => form.isWarned, (isWarned) => (form = { ...form, isWarned })}
      />I have checked this
    </label>
  </Notice>
{/if}
{#if chip.caveat}
  <Notice
    tone="plain"
    text="Support for the {chip.id} is less certain. Its full data sheet was not available. Sources: {chip.dataSheet}. {chip.caveat}"
  />
{/if}
{#if hasAnswers}
  <Notice
    tone="plain"
    text="The results of an earlier chip check are stored for this chip, bus and address."
  >
    <button type="button" onclick={forget}>Delete the results</button>
  </Notice>
{/if}

<style>
  .options {
    gap: 4px 20px;
  }
  input {
    margin: 0 4px 0 0;
    vertical-align: -2px;
  }
</style>
