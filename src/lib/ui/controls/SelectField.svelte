<script lang="ts" generics="T">
  import Labelled, { type Labels } from './Labelled.svelte';

  interface Props extends Labels {
    options: readonly (readonly [value: T, text: string, group?: string | undefined])[];
    value: T;
    disabled?: boolean;
    onchange: (value: T) => void;
  }
  const { options, value, disabled = false, onchange, ...labels }: Props = $props();
  const selected = $derived(options.findIndex(([option]) => option === value));

  /**
   * Reports the choice and then shows `value` again, so that a refused choice does not stay
   * selected.
   */
  function choose(select: HTMLSelectElement): void {
    const option = options[Number(select.value)];
    if (option) onchange(option[0]);
    select.value = `${selected}`;
  }
</script>

{#snippet members(group: string | undefined)}
  {#each options as [, text, own], index (index)}
    {#if own === group}<option value={index}>{text}</option>{/if}
  {/each}
{/snippet}

<Labelled {...labels}>
  {#snippet control(attributes)}
    <select {...attributes} {disabled} value={selected} onchange={(e) => choose(e.currentTarget)}>
      {#each new Set(options.map(([, , group]) => group)) as group (group)}
        {#if group}<optgroup label={group}>
            {@render members(group)}
          </optgroup>{:else}{@render members(group)}{/if}
      {/each}
    </select>
  {/snippet}
</Labelled>
