<script lang="ts">
  import { explain } from '../../bus/advice.ts';
  import { oneAct } from '../controls/one-act.ts';
  import type { RunningTask } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  /** `task` shows why it cannot be done now. */
  const { task }: { task: RunningTask } = $props();

  function begin(): void {
    task.clear();
    workspace.newModule().catch((error: unknown) => task.fail(explain(error)));
  }
</script>

<button
  type="button"
  title="Keeps the open module as it is, and begins another"
  onclick={begin}
  {@attach oneAct}
>
  New module
</button>
