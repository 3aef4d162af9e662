<!-- @component Draws a layout as a glass in its bezel. -->
<script lang="ts">
  import { drawingOf } from '../../glass/drawing.ts';
  import type { Layout } from '../../glass/layout.ts';
  import type { Rest } from '../../glass/optics.ts';
  import { realDrawing } from '../../glass/real-shapes.ts';
  import Dots from './Dots.svelte';
  import type { CellGrid } from './paint.ts';
  import Shapes from './Shapes.svelte';
  import type { Touch } from './touch.ts';

  interface Props {
    layout: Layout;
    grid: CellGrid;
    rest?: Rest;
    /** The backlight as a CSS colour, if the module has one that is lit. */
    backlight?: string | undefined;
    touch?: Touch | undefined;
  }
  const { layout, grid, rest = 'white', backlight, touch }: Props = $props();

  /**
   * The least width of a glass in drawing units, so that one with few digits is not scaled up too
   * tall.
   */
  const NARROWEST = 480;

  const ink = $derived(rest === 'white' ? '#14201a' : (backlight ?? '#dff3ff'));
  const real = $derived(realDrawing(layout));
  const lines = $derived(
    layout.lines.map((parts) =>
      parts.map((part) => (part.kind === 'matrix' ? part : drawingOf(part))),
    ),
  );
  const widths = $derived(
    lines.map((line) =>
      line.reduce((sum, it) => sum + ('width' in it ? it.width : it.columns * 6), 0),
    ),
  );
  const span = $derived(Math.max(NARROWEST, ...widths) * 1.03);
</script>

<div class="bezel {rest}" class:touch class:backlight style:color={ink} style:--light={backlight}>
  {#if real}
    <div class="line"><Shapes drawing={real} span={real.width} {grid} {touch} /></div>
  {:else}
    {#each lines as line, index (index)}
      <div class="line" class:spread={layout.lines[index]?.every(({ kind }) => kind === 'icon')}>
        {#each line as part, index (index)}
          {#if 'shapes' in part}
            <Shapes drawing={part} {span} {grid} {touch} />
          {:else}
            <Dots matrix={part} {grid} {ink} {touch} />
          {/if}
        {/each}
      </div>
    {/each}
  {/if}
</div>

<style>
  .bezel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    overflow: hidden;
    padding: 8px 4px 7px 5px;
    border: 3px solid #39423d;
    border-radius: 8px;
    background: linear-gradient(160deg, #cfdbbd, #bccaa9);
    box-shadow: inset 0 1px 5px #0004;
    user-select: none;
  }
  .white.backlight {
    background: color-mix(in srgb, var(--light) 60%, #e6eddb);
  }
  .black {
    background: linear-gradient(160deg, #121a24, #070a0f);
  }
  .touch {
    cursor: pointer;
    touch-action: none;
  }
  .line {
    display: flex;
    align-items: end;
    justify-content: center;
  }
  .spread {
    justify-content: space-evenly;
  }
</style>
