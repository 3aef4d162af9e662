<script lang="ts">
  import type { Matrix } from '../../glass/layout.ts';
  import type { Cell } from '../../glass/picture.ts';
  import { dotAt, paint, type CellGrid } from './paint.ts';
  import { isDragging, type Touch } from './touch.ts';

  interface Props {
    matrix: Matrix;
    grid: CellGrid;
    ink: string;
    touch: Touch | undefined;
  }
  const { matrix, grid, ink, touch }: Props = $props();

  let canvas = $state<HTMLCanvasElement>();
  let room = $state(0);
  $effect(() => {
    if (canvas && room > 0) paint(canvas, room, matrix, grid, ink);
  });

  let last = { offsetX: 0, offsetY: 0 };

  function cellUnder({ offsetX, offsetY }: typeof last): Cell | undefined {
    last = { offsetX, offsetY };
    return canvas && dotAt(matrix, offsetX / canvas.clientWidth, offsetY / canvas.clientHeight);
  }

  /** A quick drag skips dots between two pointer events, so the path is followed in small steps. */
  function move(event: PointerEvent): void {
    const from = last;
    const dx = event.offsetX - from.offsetX;
    const dy = event.offsetY - from.offsetY;
    const steps = isDragging(event) ? Math.ceil(Math.hypot(dx, dy) / 2) || 1 : 1;
    for (let step = 1; step <= steps; step++) {
      const at = {
        offsetX: from.offsetX + (dx * step) / steps,
        offsetY: from.offsetY + (dy * step) / steps,
      };
      touch?.hover?.(cellUnder(at), isDragging(event));
    }
  }
</script>

<div bind:clientWidth={room}>
  <canvas
    bind:this={canvas}
    aria-hidden="true"
    onpointerdown={(event) => touch?.press(cellUnder(event))}
    onpointermove={move}
    onpointerenter={cellUnder}
    onpointerleave={() => touch?.hover?.(undefined, false)}
  ></canvas>
</div>

<style>
  div {
    flex: 1;
    min-width: 0;
  }
  canvas {
    display: block;
    max-width: 100%;
    margin: auto;
    image-rendering: pixelated;
  }
</style>
