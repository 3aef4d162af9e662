<!-- @component What a sequence or a procedure is waiting for a person to do or to allow. -->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { request } = $derived(connection.operator);
  const done = $derived(connection.module ? 'Do it on the virtual bench' : 'Done');
</script>

{#if request}
  <Notice tone="busy" text={request.text.replace(/[^.?]$/, '$&.')}>
    <button class="primary" onclick={request.agree} {@attach oneAct} {@attach (it) => it.focus()}>
      {request.kind === 'task' ? done : 'Continue'}
    </button>
  </Notice>
{/if}
