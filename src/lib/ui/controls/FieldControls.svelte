<script lang="ts">
  import type { AppConnection } from '../state/connection.svelte.ts';
  import type { FieldControl } from './field-controls.ts';
  import SelectField from './SelectField.svelte';

  const { connection, controls }: { connection: AppConnection; controls: readonly FieldControl[] } =
    $props();
</script>

<div class="fields">
  {#each controls as { settingsFor, ...fieldControl } (fieldControl.label)}
    <SelectField
      {...fieldControl}
      onchange={(code) => connection.tune(settingsFor(connection.view.settings, code))}
    />
  {/each}
</div>
