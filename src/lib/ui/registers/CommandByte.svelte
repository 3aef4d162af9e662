<!-- @component A command's byte in hex and as bits, both of which can be edited. -->
<script lang="ts">
  import { readTypedBytes } from '../../console/typed-bytes.ts';
  import { hexByte } from '../../bus/hex.ts';
  import type { Slice } from '../../model/bit-pattern.ts';
  import type { Chip } from '../../model/chip.ts';
  import type { Command } from '../../model/command.ts';
  import { highestCode } from '../../model/fields.ts';
  import type { Fields } from '../../model/registers.ts';
  import { bitsOf, byteOf, withBitToggled, withByte } from './command-byte.ts';

  interface Props {
    chip: Chip;
    command: Command;
    codes: Fields;
    /** The codes that were read back, and those that were expected, if any differ. */
    comparison: { read: Fields; expected: Fields } | undefined;
    onedit: (change: Fields) => void;
  }
  const { chip, command, codes, comparison, onedit }: Props = $props();
  const { slices } = $derived(command.pattern);
  const id = $props.id();

  let typed = $state<string>();
  let problem = $state<string>();

  const spell = (byte: number | undefined): string =>
    byte === undefined ? '' : `0x${hexByte(byte)}`;
  const readByte = $derived(comparison && byteOf(command, comparison.read));

  function nameOf({ symbol, from, width }: Slice): string {
    const isWhole = highestCode(chip, symbol) === 2 ** width - 1;
    return isWhole ? symbol : `${symbol}[${from + width - 1}:${from}]`;
  }

  function commit(): void {
    if (!typed?.trim()) return cancel();
    const result = readTypedBytes(typed);
    const [byte, extra] = result.problem === undefined ? result.bytes : [];
    const change =
      byte === undefined || extra !== undefined
        ? 'Type one byte in hex, such as 0x24.'
        : withByte(chip, codes, command, byte);
    if (typeof change === 'string') return void (problem = change);
    cancel();
    onedit(change);
  }

  function cancel(): void {
    typed = undefined;
    problem = undefined;
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Enter') commit();
    if (key === 'Escape') cancel();
  }
</script>

<div class="byte">
  {#if slices.length > 0}
    <input
      type="text"
      class="hex"
      aria-label="{command.name} byte with {slices.map(nameOf).join(', ')}"
      aria-invalid={problem !== undefined}
      aria-describedby={id}
      placeholder="?"
      autocomplete="off"
      spellcheck="false"
      bind:value={() => typed ?? spell(byteOf(command, codes)), (text) => (typed = text)}
      onfocus={({ currentTarget }) => currentTarget.select()}
      onblur={() => document.hasFocus() && commit()}
      {onkeydown}
    />
  {:else}
    <code class="hex">{spell(byteOf(command, codes))}</code>
  {/if}
  {#each bitsOf(command, codes) as bit (bit.at)}
    {@const { at, slice, value } = bit}
    {#if slice}
      {@const name = `${slice.symbol} bit ${slice.from + at - slice.at}`}
      <button
        aria-label={name}
        title={name}
        aria-pressed={value === undefined ? 'mixed' : value === 1}
        onclick={() => onedit(withBitToggled(chip, codes, bit))}
      >
        {value ?? '?'}
      </button>
    {:else}
      <code class="fixed dim">{value}</code>
    {/if}
  {/each}
  {#each slices as slice (slice.symbol)}
    <span
      class="name dim"
      class:turned={nameOf(slice).length > 3 * slice.width}
      style:grid-column="{10 - slice.at - slice.width} / span {slice.width}"
    >
      {nameOf(slice)}
    </span>
  {/each}
  {#if comparison && readByte !== undefined}
    {@const expected = bitsOf(command, comparison.expected)}
    <code class="read hex" title="Read from the chip">{spell(readByte)}</code>
    {#each bitsOf(command, comparison.read) as { at, value }, index (at)}
      <code class="read dim" class:differs={value !== expected[index]?.value}>{value}</code>
    {/each}
  {/if}
</div>
<p {id} class="small" aria-live="polite">{problem}</p>

<style>
  .byte {
    display: grid;
    grid-template-columns: 58px repeat(8, 24px);
    gap: 1px 2px;
    align-items: center;
    text-align: center;
  }
  input.hex,
  .hex {
    width: 52px;
    padding: 0;
    font: 700 0.9rem var(--mono);
    text-align: center;
  }
  input.hex,
  button,
  .fixed {
    height: 26px;
    border-radius: 4px;
  }
  button {
    padding: 0;
    font: 700 0.9rem var(--mono);
  }
  button[aria-pressed='true'] {
    color: var(--on-accent);
    background: var(--accent);
  }
  .fixed {
    line-height: 26px;
    background: var(--sunken);
  }
  .name {
    grid-row: 2;
    align-self: start;
    display: flex;
    justify-content: center;
    border-top: 1px solid var(--edge);
    margin-top: 2px;
    font-size: 0.7rem;
    letter-spacing: -0.03em;
  }
  .turned {
    align-items: center;
    justify-content: start;
    padding-top: 2px;
    writing-mode: vertical-rl;
  }
  .read {
    grid-row: 3;
    border-radius: 4px;
  }
  .read.hex,
  .differs,
  p {
    color: var(--bad);
  }
  .differs {
    font-weight: 700;
    outline: 1px solid;
    background: var(--bad-wash);
  }
  p {
    max-width: 266px;
  }
</style>
