<script lang="ts">
  import { base } from '$app/paths';
  import type { Firmware } from '../../adapters/facts.ts';
  import type { AdapterKind } from '../../adapters/registry.ts';
  import { systemClock } from '../../bus/clock.ts';
  import { deviceFor, forgetDevice } from '../../devices/browser-choice.ts';
  import Section from '../controls/Section.svelte';
  import type { RunningTask, TaskNotice } from '../state/running-task.svelte.ts';

  interface Props {
    kind: AdapterKind;
    firmware: Firmware;
    task: RunningTask;
  }
  const { kind, firmware, task }: Props = $props();
  let share = $state<number>();

  async function flashBoard(): Promise<TaskNotice> {
    const port = await deviceFor(kind);
    if (!port || !('setSignals' in port))
      return { tone: 'plain', text: 'No port was chosen.', obstacle: 'not-chosen' };
    try {
      share = 0;
      const [{ flash }, image] = await Promise.all([
        import('../../adapters/bridge/flash.ts'),
        fetch(`${base}/${firmware.file}`),
      ]);
      if (!image.ok) throw new Error(`The firmware could not be loaded (${image.status}).`);
      await flash({
        port,
        intelHex: await image.text(),
        ...firmware,
        clock: systemClock,
        onProgress: (it) => (share = it),
      });
      return { tone: 'good', text: 'The firmware is written and verified. You can connect now.' };
    } catch (error) {
      forgetDevice();
      throw error;
    } finally {
      share = undefined;
    }
  }
</script>

<Section title="Bridge firmware">
  {#snippet actions()}
    {#if share !== undefined}<progress aria-label="Flashing" value={share}></progress>{/if}
    <button type="button" disabled={task.busy} onclick={() => task.run(flashBoard)}>
      Flash the board
    </button>
  {/snippet}
  <p class="dim">
    Do this once for each board. It replaces the sketch on the board, and keeps the bootloader.
  </p>
</Section>
