<script lang="ts">
  import { MOST_CAPTURE_MEGABYTES } from '../../files/traces/limits.ts';
  import { glassSegmentsOf } from '../../files/profiles/profile.ts';
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { decoding } from './decoding.svelte.ts';
  import Findings from './Findings.svelte';
  import Guesses from './Guesses.svelte';
  import Scrubber from './Scrubber.svelte';
  import Uses from './Uses.svelte';

  /** More would push the verdict off the screen. */
  const SHOWN_WARNINGS = 2;

  const { opened, moment, progress, problem } = $derived(decoding);

  let pasted = $state('');
  let scrubber = $state<Scrubber>();

  function open(file: File): void {
    const { form, profile } = workspace;
    const { layout } = profile.glass;
    decoding.open(file, {
      likelyChipId: opened?.summary.chipId ?? form.chip.id,
      glass: layout && { chipId: form.chip.id, segments: glassSegmentsOf(form, { layout }) },
    });
  }

  async function openSample(): Promise<void> {
    const { SAMPLE } = await import('./sample.ts');
    // The user's own text is kept. In an empty box, the sample can be corrected and decoded again.
    if (!pasted.trim()) pasted = SAMPLE.text;
    await decoding.open(new File([SAMPLE.text], SAMPLE.name), { likelyChipId: SAMPLE.chipId });
  }

  function drop(event: DragEvent): void {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    open(file);
  }
</script>

<svelte:window
  ondrop={drop}
  ondragover={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
/>

{#snippet warnings(texts: readonly string[])}
  {#each texts as text, index (index)}<Notice tone="busy" {text} />{/each}
{/snippet}

<div class="stack">
  <Section title="Capture">
    {#snippet actions()}
      <button onclick={openSample}>Try a sample</button>
      <button disabled={!pasted.trim()} onclick={() => open(new File([pasted], 'Pasted capture'))}>
        Decode the text
      </button>
      <FileButton label="Open a capture" onfile={open} />
    {/snippet}
    <textarea
      aria-label="Pasted capture"
      rows={opened && !pasted ? 1 : 5}
      wrap="off"
      placeholder="Paste a capture here, or drop a file of up to {MOST_CAPTURE_MEGABYTES} MB"
      bind:value={pasted}></textarea>
    {#if progress !== undefined}
      <div class="row">
        <progress aria-label="Reading" value={progress}></progress>
        <button onclick={() => decoding.cancel()}>Cancel</button>
      </div>
    {/if}
    {#if problem}
      {@const [text, code] = problem.split('\n\n')}
      <Notice
        tone="bad"
        text="{text}{opened ? ` The results below are still for ${opened.file.name}.` : ''}"
      />
      {#if code}
        <textarea
          aria-label="Lines for the sketch"
          readonly
          rows={code.split('\n').length}
          wrap="off"
          value={code}
          onfocus={(event) => event.currentTarget.select()}></textarea>
      {/if}
    {/if}
    {#if opened}
      {@const { file, summary } = opened}
      <p>
        <b>{file.name}</b>
        <span class="dim">Format: {summary.format}. Chip: {summary.chipId}.</span>
      </p>
      {@render warnings(summary.warnings.slice(0, SHOWN_WARNINGS))}
      {#if summary.warnings.length > SHOWN_WARNINGS}
        <details>
          <summary>More warnings: {summary.warnings.length - SHOWN_WARNINGS}</summary>
          <div class="stack">{@render warnings(summary.warnings.slice(SHOWN_WARNINGS))}</div>
        </details>
      {/if}
      {#if summary.skipped}<p class="small dim">{summary.skipped}</p>{/if}
    {:else}
      <p class="small dim">
        Find out why firmware leaves the glass blank. Decode reads cogbench traces, Saleae Logic
        exports, sigrok sessions and text, VCD, Total Phase batch XML, Linux i2c traces, i2ctransfer
        and i2cset lines, Bus Pirate lines and logs, or lines of hex. The file stays on this
        computer, and a script is never run.
      </p>
    {/if}
  </Section>

  {#if opened && moment}
    {@const { file, summary, choices, decoder } = opened}
    <div class="columns">
      <div class="stack">
        <Findings {summary} onshow={(at) => scrubber?.show(at)} />
        <Section title="Chip and assumptions">
          <Guesses
            {summary}
            {choices}
            onchange={(changes) => decoding.open(file, { ...choices, ...changes })}
          />
        </Section>
      </div>
      <div class="stack">
        <Scrubber {summary} {moment} bind:this={scrubber} />
        {#key opened}<Uses
            name={file.name.replace(/\.\w+$/, '') || 'Capture'}
            {summary}
            {decoder}
          />{/key}
      </div>
    </div>
  {/if}
</div>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 540px), 1fr));
  }
  progress {
    flex: 1;
  }
</style>
