<!-- @component Says that a new module has begun, and offers it the glass of the one before. -->
<script lang="ts">
  import { formatVolts } from '../../numbers/format.ts';
  import { withSetup } from '../connect/form.ts';
  import Notice from '../controls/Notice.svelte';
  import type { Predecessor } from '../state/workbench.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { profile: predecessor, wasRestored }: Predecessor = $props();
  const { form, glassState, workbench } = $derived(workspace);
  const { layout } = $derived(predecessor.glass);
  const { maxVlcdVolts } = $derived(predecessor.setup);

  const text = $derived(
    wasRestored
      ? `This is a new module, with the limit or layout that you have just entered. "${predecessor.name}" has its earlier one again.`
      : `This is a new module. "${predecessor.name}" stays under Profiles.`,
  );
  const offersLayout = $derived(layout && !glassState.notes.layout);
  const offersLimit = $derived(
    (form.virtual || !predecessor.limitIsPlaceholder) && maxVlcdVolts !== form.setup.maxVlcdVolts,
  );
</script>

<section aria-label="New module">
  <Notice tone="plain" {text}>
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
