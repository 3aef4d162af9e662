<!-- @component All of one trace line: its findings, and each byte beside its meaning. -->
<script lang="ts">
  import type { Bench } from '../../bench/bench.ts';
  import type { TraceEntry } from '../../bench/trace.ts';
  import { hexByte } from '../../bus/hex.ts';
  import { recordText } from '../../console/trace-text.ts';
  import { describeRecord } from '../../bus/trace.ts';
  import { byteMeanings } from '../../interpreter/byte-meanings.ts';
  import Text from '../controls/Text.svelte';
  import SidePanel from './SidePanel.svelte';

  interface Props {
    bench: Bench;
    entry: TraceEntry;
    onedit: (text: string) => void;
    onclose: () => void;
  }
  const { bench, entry, onedit, onclose }: Props = $props();
  const { record, context, findings } = $derived(entry);

  const bytes = $derived(
    context && (record.kind === 'i2c' || record.kind === 'spi')
      ? byteMeanings(bench.chip, bench.setup, context, record)
      : undefined,
  );

  const binary = (byte: number): string =>
    byte.toString(2).padStart(8, '0').replace(/^..../, '$& ');
</script>

<SidePanel title="Selected line" {onclose}>
  {#snippet actions()}
    {#if bytes}<button onclick={() => onedit(recordText(record))}>Edit in the console</button>{/if}
  {/snippet}
  {#each findings as { message } (message)}<p class="finding">⚠ <Text text={message} /></p>{/each}
  {#if bytes}
    <table>
      <thead><tr><th>Byte</th><th>Hex</th><th>Binary</th><th>Meaning</th></tr></thead>
      <tbody>
        {#each bytes as { kind, byte, meaning }, index (index)}
          <tr class={kind} class:dim={kind === 'framing'}>
            <td class="dim">{index + 1}</td>
            <td><code class="hex">{hexByte(byte)}</code></td>
            <td><code class="dim">{binary(byte)}</code></td>
            <td class="meaning">{meaning}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <p><Text text={describeRecord(record, 0).bytes} /></p>
  {/if}
  {#if record.kind === 'error' && record.attempted.length > 0}
    <p class="dim">Any part of this may have reached the chip:</p>
    {#each record.attempted as event, index (index)}
      <p class="attempted">{recordText(event)}</p>
    {/each}
  {/if}
</SidePanel>

<style>
  .finding {
    margin-bottom: 4px;
    color: var(--bad);
  }
  .hex {
    font-weight: 700;
  }
  .read .hex {
    color: var(--accent);
  }
  .meaning {
    width: 100%;
  }
  .attempted {
    font-family: var(--mono);
  }
</style>
