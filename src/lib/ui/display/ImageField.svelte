<script lang="ts">
  import {
    PACKINGS,
    SizeMissing,
    type ArrayChoices,
    type Packing,
  } from '../../files/images/c-array.ts';
  import { pictureOf, thresholded } from '../../files/images/image.ts';
  import { openImage, readImage, type ImageFile } from '../../files/images/read.ts';
  import type { Picture } from '../../glass/picture.ts';
  import { INTEGER } from '../../numbers/quantities.ts';
  import { bytesOf } from '../browser/user-files.ts';
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { layout, frame } = $derived(connection.glassState);

  const MOST_MEGABYTES = 10;
  const PACKING_OPTIONS = Object.entries(PACKINGS) as [Packing, string][];

  const task = new RunningTask();
  let loaded = $state.raw<ImageFile>();
  let drawn = $state.raw<Picture>();
  /** Once the picture has been changed otherwise, adjusting the image would undo that. */
  const file = $derived(!drawn || drawn === connection.content ? loaded : undefined);
  let choices = $state.raw<ArrayChoices>({});
  /** How the array was read the last time that it could be. */
  let taken = $state.raw<{ packing?: Packing | undefined; width?: number }>({});
  let percent = $state(50);
  let inverts = $state(false);

  const load = (picked: File): Promise<boolean> =>
    task.run(async () => {
      loaded = await openImage(await bytesOf(picked, MOST_MEGABYTES));
      drawn = undefined;
      choices = {};
      taken = {};
      return show(loaded);
    });

  function adjust(changes: ArrayChoices = {}): void {
    choices = { ...choices, ...changes };
    task.run(async () => file && show(file));
  }

  function show(opened: ImageFile): TaskNotice | undefined {
    try {
      const { image, packing, notes } = readImage(opened, choices);
      taken = { packing, width: image.width };
      const picture = pictureOf(thresholded(image, percent / 100, inverts), frame, layout);
      // Loading a file and adjusting it are undone together.
      if (connection.compose(picture, opened)) drawn = picture;
      return notes.length > 0 ? { tone: 'busy', text: notes.join(' ') } : undefined;
    } catch (error) {
      if (!(error instanceof SizeMissing)) throw error;
      return { tone: 'busy', text: `${error.message} Enter its width.` };
    }
  }
</script>

<div class="row">
  <FileButton label="Load an image" onfile={load} />
  {#if file?.kind === 'pixels'}
    <label class="row">
      Threshold
      <input
        type="range"
        min="1"
        max="99"
        bind:value={() => percent, (it) => ((percent = it), adjust())}
      />
    </label>
  {/if}
  {#if file}
    <label class="row">
      <input type="checkbox" bind:checked={() => inverts, (it) => ((inverts = it), adjust())} />
      Invert
    </label>
  {:else}
    <span class="small dim">PNG, BMP, PBM, XBM or a C array. Black pixels are on.</span>
  {/if}
</div>
{#if file?.kind === 'source'}
  <div class="fields">
    {#if file.arrays.length > 1}
      <SelectField
        label="Array"
        options={file.arrays.map(({ name }) => [name, name] as const)}
        value={choices.name ?? file.arrays[0].name}
        onchange={(name) => adjust({ name, width: undefined })}
      />
    {/if}
    <div class="wide">
      <SelectField
        label="Bit order"
        options={PACKING_OPTIONS}
        value={choices.packing ?? taken.packing ?? 'msb'}
        onchange={(packing) => adjust({ packing })}
      />
    </div>
    <NumberField
      label="Width in pixels"
      quantity={INTEGER}
      value={choices.width ?? taken.width}
      oninput={(width) => width && adjust({ width })}
    />
  </div>
{/if}
{#if task.notice}<Notice {...task.notice} />{/if}

<style>
  .wide {
    grid-column: span 2;
  }
</style>
