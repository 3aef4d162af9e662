<!-- @component A field's value by its meaning, with how it stands against reset and read-back. -->
<script lang="ts">
  import { INTEGER } from '../../numbers/quantities.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Text from '../controls/Text.svelte';
  import { differs, type ReadField } from './read-back.ts';
  import type { RegisterField } from './register-rows.ts';

  interface Props {
    field: RegisterField;
    /** `undefined` while it is not known. */
    code: number | undefined;
    isStaged: boolean;
    readBack: ReadField | undefined;
    onedit: (code: number) => void;
  }
  const { field, code, isStaged, readBack, onedit }: Props = $props();
  const { symbol, name, options, reset, resetEvidence, meaning } = $derived(field);

  const describe = (code: number): string =>
    meaning(code) === `${code}` ? `${code}` : `code ${code} (${meaning(code) ?? 'undefined'})`;

  /** The control shows what is written or staged, so an edit that is refused springs back. */
  function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    if (select.value !== '') onedit(Number(select.value));
    select.value = `${code ?? ''}`;
  }
</script>

<div class="field small" class:changed={code !== undefined && code !== reset}>
  <span>
    <Text text={name} />
    <span class="dim note">
      {symbol} · reset code {reset}{resetEvidence === 'unconfirmed' ? ' (unconfirmed)' : ''}
      {#if isStaged}
        <strong class="staged">staged</strong>
      {:else if readBack && readBack.expected === undefined}
        <strong>read {describe(readBack.read)}</strong>
      {:else if readBack && !differs(readBack)}
        <span class="same">· ✓ read back as set</span>
      {/if}
    </span>
  </span>
  <div class="value">
    {#if options}
      <select aria-label={symbol} value={code ?? ''} onchange={choose}>
        {#if code === undefined}
          <option value="">unknown</option>
        {:else if !options.some((option) => option.code === code)}
          <option value={code} disabled>{code}</option>
        {/if}
        {#each options as option (option.code)}
          <option value={option.code}>{option.text}</option>
        {/each}
      </select>
    {:else}
      <NumberField
        label={symbol}
        hidesLabel
        quantity={INTEGER}
        max={field.highest}
        placeholder="unknown"
        value={code}
        oncommit={onedit}
      />
      {#if code !== undefined && meaning(code) !== `${code}`}
        <span>{meaning(code) ?? 'undefined'}</span>
      {/if}
    {/if}
  </div>
  {#if readBack?.expected !== undefined && differs(readBack)}
    <strong class="differs">
      ≠ Read {describe(readBack.read)}, expected {describe(readBack.expected)}
    </strong>
  {/if}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 140px;
    gap: 0 8px;
    align-items: start;
    padding-left: 8px;
    line-height: 1.25;
  }
  .changed {
    box-shadow: inset 3px 0 var(--accent);
  }
  .note {
    display: block;
    font-size: 0.8rem;
  }
  .value {
    display: flex;
    gap: 8px;
    align-items: baseline;
    white-space: nowrap;
  }
  select,
  .value > :global(div) {
    flex: 1;
    min-width: 0;
  }
  select,
  .value :global(input) {
    height: 26px;
    padding-inline: 4px;
  }
  .note > * {
    display: inline-block;
  }
  .staged {
    color: var(--busy);
  }
  .same {
    color: var(--good);
  }
  .differs {
    grid-column: 1 / -1;
    color: var(--bad);
  }
</style>
