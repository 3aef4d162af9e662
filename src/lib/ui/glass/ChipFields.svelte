<!-- @component The choices of the Connect page that decide which layouts fit. -->
<script lang="ts">
  import { withChip } from '../connect/form.ts';
  import MultiplexField from '../connect/MultiplexField.svelte';
  import ChipPicker from '../controls/ChipPicker.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
</script>

<ChipPicker
  chip={workspace.form.chip}
  onchange={(chip) => (workspace.form = withChip(workspace.form, chip))}
/>
<MultiplexField bind:form={workspace.form} />
