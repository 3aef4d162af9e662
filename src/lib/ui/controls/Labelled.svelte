<!-- @component A label above a control, and below it a problem or a hint. -->
<script lang="ts" module>
  export interface Labels {
    label: string;
    hint?: string | undefined;
    problem?: string | undefined;
    /**
     * Shows the label to screen readers only, for a control whose row or column says what it is.
     */
    hidesLabel?: boolean;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import Text from './Text.svelte';

  type Attributes = { id: string; 'aria-describedby': string; 'aria-invalid': boolean };
  const { label, hint, problem, hidesLabel, control }: Labels & { control: Snippet<[Attributes]> } =
    $props();
  const id = $props.id();
</script>

<div>
  <label for={id} class="small dim" class:unseen={hidesLabel}>
    {#if hidesLabel}{label}{:else}<Text text={label} />{/if}
  </label>
  {@render control({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(problem) })}
  <p id="{id}-note" class="small dim" class:problem><Text text={problem ?? hint ?? ''} /></p>
</div>

<style>
  div {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    align-content: start;
  }
  .problem {
    white-space: normal;
    color: var(--bad);
  }
</style>
