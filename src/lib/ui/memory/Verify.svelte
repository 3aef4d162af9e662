<script lang="ts">
  import { compareChecksums, verifyDisplay } from '../../procedures/memory.ts';
  import { hexByte } from '../../bus/hex.ts';
  import { rawGrid } from '../../glass/examples.ts';
  import type { Cell } from '../../glass/picture.ts';
  import { choices } from '../../model/fields.ts';
  import type { CheckKind } from '../../monitor/checks.ts';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import GlassView from '../glass-view/GlassView.svelte';
  import { FULL_CONTRAST } from '../glass-view/paint.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { bench, view } = $derived(connection);
  const { rows, columns } = $derived(bench.chip.ram);
  const checksum = $derived(bench.chip.readout?.checksum);
  const task = new RunningTask();
  const disabled = $derived(task.busy || view.phase !== 'running');

  let differing = $state.raw<readonly number[]>([]);
  const grid = $derived({
    cells: Array.from({ length: rows }, (_, row) =>
      view.state.ram.slice(row * columns, (row + 1) * columns),
    ),
    shades: { ...FULL_CONTRAST, on: differing.length > 0 ? 0.35 : 1 },
    isMarked: ([backplane, segment]: Cell) => differing.includes(backplane * columns + segment),
  });

  const check = (kind: CheckKind, work: () => Promise<TaskNotice>): Promise<boolean> =>
    task.run(async () => connection.progress.noteNotice(kind, await work()));

  async function verify(): Promise<TaskNotice> {
    const verdict = await connection.use(verifyDisplay);
    ({ differing } = verdict);
    if (differing.length === 0)
      return { tone: 'good', text: `All ${verdict.compared} written pixels read back the same.` };
    const places = differing
      .slice(0, 6)
      .map((cell) => `S${cell % columns}/COM${Math.floor(cell / columns)}`);
    const more = differing.length > places.length ? ' and more' : '';
    return {
      tone: 'bad',
      text: `${differing.length} of ${verdict.compared} pixels differ, and are marked: ${places.join(', ')}${more}.`,
    };
  }

  async function compare(code: number, name: string): Promise<TaskNotice> {
    differing = [];
    const sums = await connection.use(compareChecksums(code));
    const list = (key: 'expected' | 'read'): string =>
      sums.map(({ [key]: sum }) => (sum === undefined ? '??' : hexByte(sum))).join(' ');
    if (list('read') === list('expected'))
      return {
        tone: 'good',
        text: `The ${name} checksum of each bank is as expected: ${list('read')}.`,
      };
    return {
      tone: 'busy',
      text: `The ${name} checksums are ${list('read')}, but ${list('expected')} was expected. This may not be a fault, because the data sheet does not fully specify the checksum. Verify the RAM, or run the chip check.`,
    };
  }
</script>

<Section title="Display RAM">
  {#snippet actions()}
    <button class="primary" {disabled} onclick={() => check('ram', verify)}>Verify</button>
    {#each checksum ? choices(bench.chip, checksum.mode) : [] as { code, meaning } (code)}
      <button {disabled} onclick={() => check('checksums', () => compare(code, meaning))}>
        Rewrite with {meaning}
      </button>
    {/each}
  {/snippet}
  <GlassView layout={rawGrid({ segments: columns, backplanes: grid.cells.length })} {grid} />
  {#if task.notice}<Notice {...task.notice} />{/if}
</Section>
