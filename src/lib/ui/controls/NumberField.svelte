<!-- @component A number field with its label. -->
<script lang="ts">
  import Labelled, { type Labels } from './Labelled.svelte';
  import NumberInput, { type NumberProps } from './NumberInput.svelte';

  const { label, hint, problem, hidesLabel = false, ...box }: Labels & NumberProps = $props();
  let unreadable = $state<string>();
</script>

<Labelled {label} {hint} {hidesLabel} problem={unreadable ?? problem}>
  {#snippet control(attributes)}
    <NumberInput {...box} {attributes} bind:problem={unreadable} />
  {/snippet}
</Labelled>
