<!-- @component What the capture was taken to be. Changing any of it reads the file again. -->
<script lang="ts">
  import { formatAddress } from '../../bus/hex.ts';
  import { findChip } from '../../chips/registry.ts';
  import { GUESSES } from '../../decoding/guesses.ts';
  import { upTo } from '../../glass/picture.ts';
  import { mostChips } from '../../model/cascade.ts';
  import { RATIO, VOLTS } from '../../numbers/quantities.ts';
  import ChipPicker from '../controls/ChipPicker.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import Channels from './Channels.svelte';
  import type { Summary } from './summary.ts';
  import type { Choices } from './worker.ts';

  const {
    summary,
    choices,
    onchange,
  }: { summary: Summary; choices: Choices; onchange: (changes: Partial<Choices>) => void } =
    $props();
  const { guesses, analyzers, conditions, guessed } = $derived(summary);
  const chip = $derived(findChip(summary.chipId));
  const listed = $derived(
    (Object.keys(GUESSES) as (keyof typeof GUESSES)[]).filter((key) => guesses[key]),
  );
  const hintFor = (key: keyof Choices): string | undefined =>
    choices[key] === undefined ? 'Guessed' : undefined;
</script>

{#snippet supply(key: 'vddVolts' | 'vdd2Volts', label: string, hint: string | undefined)}
  <NumberField
    {label}
    {hint}
    quantity={VOLTS}
    step={0.1}
    value={conditions[key]}
    oncommit={(volts) => onchange({ [key]: volts })}
    onclear={() => onchange({ [key]: undefined })}
  />
{/snippet}

<div class="fields">
  <ChipPicker
    {chip}
    onchange={({ id }) =>
      onchange({
        chipId: id,
        address: undefined,
        subaddress: undefined,
        cascade: undefined,
        vdd2Volts: undefined,
      })}
  />
  {#if chip.maxSpeedHz.i2c && !summary.isSpi}
    <SelectField
      label="I²C address"
      options={chip.addresses.map((it) => [it, formatAddress(it)] as const)}
      value={conditions.address}
      hint={guessed.address === undefined ? undefined : 'Guessed'}
      onchange={(address) => onchange({ address })}
    />{/if}
  {#if chip.cascade}
    <SelectField
      label="Subaddress"
      hint={guessed.subaddress === undefined ? undefined : 'Guessed'}
      options={upTo(chip.cascade.chipsPerAddress).map((it) => [it, `${it}`] as const)}
      value={conditions.subaddress}
      onchange={(subaddress) => onchange({ subaddress, cascade: undefined })}
    />
    <SelectField
      label="Cascade"
      hint={guessed.cascade === undefined ? undefined : 'Guessed'}
      options={upTo(mostChips(chip, conditions)).map(
        (more) => [more + 1, more === 0 ? 'One chip' : `${more + 1} chips`] as const,
      )}
      value={conditions.cascade}
      onchange={(cascade) => onchange({ cascade })}
    />
  {/if}
  <SelectField
    label="Capture begins"
    options={[
      ...(guessed.start ? ([[undefined, 'Unknown']] as const) : []),
      ['power-on', 'At power-on'],
      ['running', 'While running'],
    ] as const}
    hint={guessed.start && 'Power-on is assumed'}
    value={guessed.start ? undefined : conditions.start}
    onchange={(start) => onchange({ start })}
  />
  {@render supply('vddVolts', 'VDD (V)', chip.pump && 'To check the pump factor')}
  {#if chip.vdd2Volts}{@render supply('vdd2Volts', 'VDD2 (V)', 'Only if it differs from VDD')}{/if}
  {#each listed as key (key)}
    <SelectField
      label={GUESSES[key].label}
      hint={hintFor(key)}
      options={Object.entries(GUESSES[key].options)}
      value={guesses[key]}
      onchange={(it) => onchange({ [key]: it })}
    />
  {/each}
  <Channels channels={summary.channels} {guesses} {choices} {onchange} />
  {#if guesses.gap}
    <NumberField
      label="Pause between transfers"
      hint="In byte times, at least 1. A longer pause ends a transfer"
      quantity={RATIO}
      step={0.1}
      min={1}
      value={guesses.gap}
      oncommit={(gap) => gap >= 1 && onchange({ gap })}
      onclear={() => onchange({ gap: undefined })}
    />
  {/if}
  {#if analyzers.length > 0}
    <SelectField
      label="Analyzer"
      options={[[undefined, 'All'] as const, ...analyzers.map((it) => [it, it] as const)]}
      value={choices.analyzer}
      onchange={(analyzer) => onchange({ analyzer })}
    />
  {/if}
</div>
