<!-- @component Who tested which module. On paper the boxes become text, or lines to write on. -->
<script lang="ts">
  import Labelled from '../controls/Labelled.svelte';
  import {
    storedReportNotes,
    storeReportNotes,
    type ReportNotes,
  } from '../storage/stored-report-notes.ts';

  const { profileKey }: { profileKey: string } = $props();

  const LABELS = { operator: 'Operator', serialNumber: 'Serial number', notes: 'Notes' };

  let texts = $derived(storedReportNotes(profileKey));

  function change(key: keyof ReportNotes, text: string): void {
    texts = { ...storedReportNotes(profileKey), [key]: text };
    storeReportNotes(profileKey, texts);
  }
</script>

<svelte:window onstorage={() => (texts = storedReportNotes(profileKey))} />

<div class="card">
  {#each ['operator', 'serialNumber', 'notes'] as const as key (key)}
    <div class={key}>
      <Labelled label={LABELS[key]}>
        {#snippet control(attributes)}
          {#if key === 'notes'}
            <textarea {...attributes} bind:value={() => texts[key], (it) => change(key, it)}
            ></textarea>
          {:else}
            <input
              {...attributes}
              type="text"
              bind:value={() => texts[key], (it) => change(key, it)}
            />
          {/if}
          <p class="printed">{texts[key]}</p>
        {/snippet}
      </Labelled>
    </div>
  {/each}
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 6px 12px;
    break-inside: auto;
  }
  .notes {
    grid-column: 1 / -1;
  }
  textarea {
    field-sizing: content;
    min-height: calc(2lh + 14px);
    font: inherit;
  }
  .printed {
    display: none;
    min-height: 1lh;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .printed:empty {
    border-bottom: 1px solid var(--edge);
  }
  @media print {
    input,
    textarea {
      display: none;
    }
    .printed {
      display: block;
    }
  }
</style>
