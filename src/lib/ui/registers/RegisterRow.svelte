<script lang="ts">
  import { INTEGER } from '../../numbers/quantities.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Text from '../controls/Text.svelte';
  import type { RegisterRow } from './register-rows.ts';

  interface Props {
    row: RegisterRow;
    /** `undefined` while it is not known. */
    written: number | undefined;
    staged: number | undefined;
    onedit: (code: number) => void;
  }
  const { row, written, staged, onedit }: Props = $props();
  const { symbol, name, options, reset, resetEvidence, meaning } = $derived(row);
  const code = $derived(staged ?? written);
  const differs = $derived(code !== undefined && code !== reset);

  /** The control shows what is written or staged, so an edit that is refused springs back. */
  function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    if (select.value !== '') onedit(Number(select.value));
    select.value = `${code ?? ''}`;
  }
</script>

<tr class:differs>
  <th scope="row">
    <Text text={name} /> <code class="dim">{symbol}</code>
    <div class="small dim source">{row.commands}</div>
  </th>
  <td>
    <div class="value">
      {#if options}
        <select aria-label={symbol} value={code ?? ''} onchange={choose}>
          {#if code === undefined}<option value="">
              not known
            </option>{:else if !options.some((option) => option.code === code)}<option
              value={code}
              disabled
            >
              {code}
            </option>{/if}
          {#each options as option (option.code)}<option value={option.code}>
              {option.text}
            </option>{/each}
        </select>
      {:else}
        <NumberField
          label={symbol}
          hidesLabel
          quantity={INTEGER}
          max={row.highest}
          placeholder="not known"
          value={code}
          oncommit={onedit}
        />
        {#if code !== undefined && meaning(code) !== `${code}`}<span>
            {meaning(code) ?? 'undefined'}
          </span>{/if}
      {/if}
    </div>
  </td>
  <td class="small">
    {#if staged !== undefined}
      <strong class="staged">staged</strong>
    {:else if differs}
      <strong>changed</strong>
    {/if}
    <div class="dim">reset {reset}{resetEvidence === 'unconfirmed' ? ', unconfirmed' : ''}</div>
  </td>
  <td class="dim">
    {#each row.bits as bits (bits)}<code class="bits">{bits}</code>{/each}
  </td>
</tr>

<style>
  th,
  td {
    vertical-align: middle;
  }
  th {
    padding-left: 8px;
  }
  .differs th {
    box-shadow: inset 3px 0 var(--accent);
  }
  .source {
    font-weight: 400;
  }
  .value {
    display: flex;
    gap: 8px;
    align-items: baseline;
    width: 175px;
    white-space: nowrap;
  }
  select,
  .value > :global(div) {
    flex: 1;
    min-width: 0;
  }
  strong {
    color: var(--accent);
  }
  .staged {
    color: var(--busy);
  }
  .bits {
    display: block;
    white-space: nowrap;
  }
</style>
