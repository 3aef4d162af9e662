<script lang="ts">
  import { pictureOf } from '../../files/images/image.ts';
  import FileButton from '../controls/FileButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import { loadImage, thresholded, type GreyImage } from './load-image.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { layout, frame } = $derived(connection.glassState);

  const task = new RunningTask();
  let image = $state.raw<GreyImage>();
  let percent = $state(50);
  let inverts = $state(false);

  const show = (file?: File): Promise<boolean> =>
    task.run(async () => {
      const next = file ? await loadImage(file) : image;
      if (!next) return undefined;
      const picture = pictureOf(thresholded(next, percent / 100, inverts), frame, layout);
      if (file) connection.replace(picture);
      else connection.compose(picture);
      image = next;
    });
</script>

<div class="row">
  <FileButton label="Load an image" onfile={show} />
  {#if image}
    <label class="row">
      Threshold
      <input
        type="range"
        min="1"
        max="99"
        bind:value={() => percent, (it) => ((percent = it), show())}
      />
    </label>
    <label class="row">
      <input type="checkbox" bind:checked={() => inverts, (it) => ((inverts = it), show())} />
      Invert
    </label>
  {:else}
    <span class="small dim">PNG, PBM or XBM; black is on</span>
  {/if}
</div>
{#if task.notice}<Notice {...task.notice} />{/if}
