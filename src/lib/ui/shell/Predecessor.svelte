<!-- @component Says that a new module has begun, and offers it the glass of the one before. -->
<script lang="ts">
  import type { Profile } from '../../files/profiles/profile.ts';
  import { formatVolts } from '../../numbers/format.ts';
  import { withSetup } from '../connect/form.ts';
  import Notice from '../controls/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.ts';

  const { predecessor }: { predecessor: Profile } = $props();
  const { form, glassState, workbench } = $derived(workspace);
  const { layout } = $derived(predecessor.glass);
  const { maxVlcdVolts } = $derived(predecessor.setup);

  const offersLayout = $derived(layout && !glassState.notes.layout);
  const offersLimit = $derived(
    (form.virtual || !predecessor.limitIsPlaceholder) && maxVlcdVolts !== form.setup.maxVlcdVolts,
  );
</script>

<section aria-label="New module">
  <Notice tone="plain" text={`This is a new module. "${predecessor.name}" is kept as it was.`}>
    {#if offersLayout}
      <button onclick={() => glassState.useLayout({ layout, example: undefined })}>
        Take its layout
      </button>
    {/if}
    {#if offersLimit}
      <button onclick={() => (workspace.form = withSetup(form, { maxVlcdVolts }))}>
        Take its glass limit, {formatVolts(maxVlcdVolts)}
      </button>
    {/if}
    <button onclick={() => workbench.dismissPredecessor()}>Dismiss</button>
  </Notice>
</section>

<style>
  section {
    margin: 10px 18px 0;
  }
</style>
