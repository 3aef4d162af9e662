<script lang="ts">
  import { readTypedBytes } from '../../console/typed-bytes.ts';
  import { readArea, writeArea } from '../../procedures/memory.ts';
  import { countBytes, hex, hexByte } from '../../bus/hex.ts';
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
    text = hex(await connection.use(readArea(area)));
    return { tone: 'good', text: 'Read from the chip.' };
  }

  async function write(): Promise<TaskNotice> {
    const typed = readTypedBytes(text);
    if (typed.problem !== undefined) return { tone: 'bad', text: typed.problem };
    const { bytes } = typed;
    if (bytes.length === 0)
      return { tone: 'bad', text: 'Type the bytes first, such as 0A 1F or 0x0A, 0x1F.' };
    await connection.use(writeArea(area, bytes));
    return { tone: 'good', text: `Wrote ${countBytes(bytes.length)}, starting at address 0.` };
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
    placeholder="Up to {area.words} bytes in hex, 00 to {hexByte(
      2 ** area.width - 1,
    )}. For example 0A 1F or 0x0A, 0x1F"
    bind:value={text}></textarea>
  {#if task.notice}<Notice {...task.notice} />{/if}
</Section>
