/** The virtual bench's camera. It sees what the virtual module really drives. */
import { wrap } from 'comlink';
import { sleep, unlessAborted } from '../../bus/clock.ts';
import type { Layout } from '../../glass/layout.ts';
import type { Rest } from '../../glass/optics.ts';
import { moduleCells } from '../../model/visible-cells.ts';
import type { PlantedFault } from '../../sim/camera/faulty-glass.ts';
import type { VirtualModule } from '../../sim/module.ts';
import { pageClock } from '../browser/page-clock.ts';
import { warmed } from '../glass-view/glass-image.ts';
import type { AppConnection } from '../state/connection.svelte.ts';
import { paintPhoto } from './paint-photo.ts';
import type { CameraSource } from './source.ts';
import type { GlassMoment, VirtualCameraApi } from './virtual-worker.ts';

const FRAME_MS = 1000 / 30;
/** How often the module is looked at, for the pump's ramp, and how often the idle preview is drawn. */
const FOLLOW_MS = 50;
const PREVIEW_MS = 160;

export function openVirtualCamera(
  connection: AppConnection,
  module: VirtualModule,
  faults: () => readonly PlantedFault[],
): CameraSource {
  const { glassState } = connection;
  const worker = new Worker(new URL('./virtual-worker.ts', import.meta.url), { type: 'module' });
  const camera = wrap<VirtualCameraApi>(worker);
  const canvas = document.createElement('canvas');
  const closing = new AbortController();
  let aimed: { layout: Layout; rest: Rest } | undefined;
  let lastMoment = '';
  let lastFrameMs = -Infinity;
  let isDrawing = false;

  function follow(): void {
    const layout = glassState.scrambled ?? glassState.layout;
    const { rest } = glassState;
    if (layout !== aimed?.layout || rest !== aimed.rest) {
      aimed = { layout, rest };
      lastMoment = '';
      void camera.aimAt(layout, rest === 'black');
    }
    const { state, driven, vlcdVolts } = module.view();
    const drive = module.chip.display.drive(state.registers);
    const cells = moduleCells(module.chip, state, false);
    const moment: GlassMoment = {
      driven: driven && drive ? { cells, drive, vlcdVolts } : undefined,
      liquid: warmed(glassState.liquid, connection.celsius),
      faults: faults(),
    };
    const summary = JSON.stringify(moment, (key, value) =>
      key === 'cells' ? cells.join() : value,
    );
    // A glass that the camera has just been aimed at has been that way for a while.
    if (summary !== lastMoment) void camera.drive(lastMoment ? performance.now() : 0, moment);
    lastMoment = summary;
  }

  const nextFrame: CameraSource['nextFrame'] = async () => {
    await sleep(pageClock, lastFrameMs + FRAME_MS - performance.now());
    follow();
    const atMs = (lastFrameMs = performance.now());
    isDrawing = true;
    const photo = await unlessAborted(camera.frameAt(atMs), closing.signal);
    isDrawing = false;
    if (canvas.isConnected) paintPhoto(canvas, photo);
    return { photo, atMs };
  };

  const timer = setInterval(() => {
    follow();
    if (canvas.isConnected && !isDrawing && performance.now() > lastFrameMs + PREVIEW_MS)
      nextFrame().catch(() => undefined);
  }, FOLLOW_MS);

  return {
    nextFrame,
    glassChanged: follow,
    showIn(host) {
      host.append(canvas);
      return () => canvas.remove();
    },
    close() {
      clearInterval(timer);
      closing.abort();
      worker.terminate();
    },
  };
}
