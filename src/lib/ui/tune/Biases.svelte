<!-- @component What each bias would do for this liquid. -->
<script lang="ts">
  import { choices } from '../../model/fields.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import type { Range } from '../../numbers/range.ts';
  import { withFields, withVlcd } from '../../planning/settings.ts';
  import { targetRegisters } from '../../planning/target.ts';
  import Text from '../controls/Text.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { contrastWindowOf } from './contrast-window.ts';

  const { connection, bias, range }: { connection: AppConnection; bias: string; range: Range } =
    $props();
  const { chip, setup } = $derived(connection.form);
  const { settings } = $derived(connection.view);

  const rows = $derived(
    choices(chip, bias).flatMap(({ code, meaning }) => {
      const drive = chip.display.drive(
        targetRegisters(chip, setup, settings).with({ [bias]: code }),
      );
      return drive
        ? { code, meaning, ...contrastWindowOf(drive, connection.glassState.notes.liquid, range) }
        : [];
    }),
  );
</script>

<table>
  <thead>
    <tr><th>Bias</th><th>Discrimination</th><th><Text text="Good V_LCD range" /></th><td></td></tr>
  </thead>
  <tbody>
    {#each rows as { code, meaning, discrimination, text, usable } (code)}
      <tr>
        <th scope="row">{meaning}</th>
        <td>{discrimination}</td>
        <td>{text}</td>
        <td>
          {#if usable}
            {@const volts = Number(((usable.min + usable.max) / 2).toFixed(2))}
            <button
              onclick={() =>
                connection.tune(
                  withVlcd(chip, setup, withFields(settings, { [bias]: code }), volts),
                )}
            >
              Use at {formatVolts(volts)}
            </button>
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
