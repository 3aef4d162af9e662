<!-- @component The multiplex mode to start with, on a chip that has a choice. -->
<script lang="ts">
  import { choices, resetRegisters } from '../../model/fields.ts';
  import { withFields } from '../../planning/settings.ts';
  import { fieldControl } from '../controls/field-controls.ts';
  import SelectField from '../controls/SelectField.svelte';
  import type { Form } from './form.ts';

  let { form = $bindable() }: { form: Form } = $props();
  const { chip, settings } = $derived(form);
  const { multiplex } = $derived(chip.display);
  const registers = $derived(resetRegisters(chip).with({ ...chip.defaults, ...settings.fields }));
</script>

{#if multiplex}
  <SelectField
    label="Multiplex"
    options={choices(chip, multiplex).map(({ code, meaning }) => [code, meaning] as const)}
    value={fieldControl(chip, registers, multiplex).value}
    onchange={(code = 0) =>
      (form = { ...form, settings: withFields(settings, { [multiplex]: code }) })}
  />
{/if}
