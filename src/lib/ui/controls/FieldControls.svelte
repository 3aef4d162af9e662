<script lang="ts">
  import Choice from './SelectField.svelte';
  import type { Knob } from './field-controls.ts';
  import type { Connection } from '../state/connection.svelte.ts';

  const { connection, knobs }: { connection: Connection; knobs: readonly Knob[] } = $props();
</script>

<div class="fields">
  {#each knobs as { settingsFor, ...knob } (knob.label)}
    <Choice
      {...knob}
      onchange={(code) => connection.tune(settingsFor(connection.view.settings, code))}
    />
  {/each}
</div>
