<script lang="ts">
  import { readArea, writeArea } from '../../bench/memory.ts';
  import { countBytes, hex, hexByte, parseHex } from '../../bus/hex.ts';
  import type { RamArea } from '../../model/ram-map.ts';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';

  const { connection, area }: { connection: AppConnection; area: RamArea } = $props();
  const task = new RunningTask();
  const disabled = $derived(task.busy || connection.view.phase !== 'running');
  let text = $state('');

  async function read(): Promise<TaskNotice> {
    text = hex(await connection.bench.use(readArea(area)));
    return { tone: 'good', text: 'Read from the chip.' };
  }

  async function write(): Promise<TaskNotice> {
    const bytes = parseHex(text);
    if (!bytes?.length)
      return { tone: 'bad', text: 'Type bytes as pairs of hex digits, such as 0A 1F.' };
    await connection.bench.use(writeArea(area, bytes));
    return { tone: 'good', text: `Wrote ${countBytes(bytes.length)} from address 0.` };
  }
</script>

<Section title={area.name}>
  {#snippet actions()}
    <button {disabled} onclick={() => task.run(read)}>Read</button>
    <button {disabled} onclick={() => task.run(write)}>Write</button>
  {/snippet}
  <textarea
    aria-label="{area.name} in hex"
    rows="3"
    spellcheck="false"
    placeholder="Up to {area.words} bytes in hex, 00 to {hexByte(2 ** area.width - 1)}"
    bind:value={text}></textarea>
  {#if task.notice}<Notice {...task.notice} />{/if}
</Section>
