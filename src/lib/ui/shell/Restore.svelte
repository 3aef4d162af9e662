<!--
  @component After a reset or corrupted registers, offers a start-up with the present settings and
  picture in one click.
-->
<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { isCorrupted } from '../../monitor/readouts.ts';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();

  /**
   * Runs the start-up. The Power page opens only if there is a manual task to do or a failure to
   * report.
   */
  async function restore(): Promise<void> {
    const asks = connection.bench.steps('start-up').some(({ kind }) => kind === 'ask');
    const started = connection.start('start-up', 'all');
    if (!asks) await started;
    if (connection.view.phase !== 'running') await goto(resolve('/power'));
  }
</script>

{#if connection.view.phase === 'reset' || isCorrupted(connection.view)}
  <Notice
    tone="busy"
    text="The chip {connection.view.phase === 'reset'
      ? 'has'
      : 'may have'} lost its settings and its picture."
  >
    <button class="primary" onclick={restore} {@attach oneAct}>Restore</button>
  </Notice>
{/if}
