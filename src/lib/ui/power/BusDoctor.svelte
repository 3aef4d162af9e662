<!-- @component Diagnoses the I²C bus as soon as it is mounted, and offers remedies. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Diagnosis } from '../../bench/diagnosis.ts';
  import { hexByte } from '../../bus/hex.ts';
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const task = new RunningTask();
  let diagnosis = $state<Diagnosis>();

  const look = (recoversFirst: boolean): Promise<boolean> =>
    task.run(async () => {
      diagnosis = await connection.use(async (link) => {
        if (recoversFirst) await link.recover();
        return link.diagnose();
      });
      return { tone: diagnosis.cause === 'none' ? 'good' : 'busy', text: diagnosis.text };
    });

  onMount(() => void look(false));
</script>

{#if task.notice}
  <Notice {...task.notice}>
    {#if diagnosis?.recoverable}<button onclick={() => look(true)}>Recover the bus</button>{/if}
    {#if diagnosis?.address !== undefined}
      {@const { address } = diagnosis}
      <button onclick={() => workspace.reconnect({ address })}>
        Connect at 0x{hexByte(address)}
      </button>
    {/if}
    <button onclick={() => look(false)}>Check again</button>
  </Notice>
{/if}
