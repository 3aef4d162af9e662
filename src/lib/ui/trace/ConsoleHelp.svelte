<script lang="ts">
  import type { Bench } from '../../bench/bench.ts';
  import { prefixed } from '../../console/spelling.ts';
  import { consoleExamples } from './console-examples.ts';
  import SidePanel from './SidePanel.svelte';

  const { bench, onclose }: { bench: Bench; onclose: () => void } = $props();
  const { bus, address } = $derived(bench.setup);
  const { write, traceLine, read } = $derived(consoleExamples(bench.chip, bench.setup));

  const rows = $derived([
    [
      traceLine,
      `A line as in the trace. All bytes are hex${bus === 'i2c' ? ', and the address has 7 bits' : ''}. You can paste several lines.`,
    ],
    [
      write,
      `The same in Bus Pirate syntax. ${bus === 'i2c' ? `The address has 8 bits: ${prefixed(address * 2)} to write.` : 'The brackets are chip select.'}`,
    ],
    ...(read ? [[read, 'Read the status.']] : []),
    ['0x1F 0b101 31 "Hi"', 'In brackets: hex, binary, decimal, text.'],
    ['0x00:20', 'In brackets: one byte, 20 times.'],
    ['D:10 d:500', 'Between brackets: wait 10 ms, 500 µs.'],
  ]);
</script>

<SidePanel title="Console help" {onclose}>
  <table>
    <tbody>
      {#each rows as [example, meaning] (example)}
        <tr><th scope="row">{example}</th><td>{meaning}</td></tr>
      {/each}
    </tbody>
  </table>
  <p class="dim">
    Enter sends, Shift+Enter adds a line, and ↑ and ↓ recall. Bytes that could harm the module are
    refused.
  </p>
</SidePanel>

<style>
  th {
    width: 44%;
    font: 0.85rem var(--mono);
  }
  p {
    margin-top: 4px;
  }
</style>
