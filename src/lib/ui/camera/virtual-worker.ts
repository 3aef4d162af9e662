/** The virtual camera, in a worker, because a frame takes tens of milliseconds to draw. */
import { expose, transfer } from 'comlink';
import type { Layout } from '../../glass/layout.ts';
import type { Liquid } from '../../glass/optics.ts';
import { artworkOf } from '../../sim/camera/artwork.ts';
import { VirtualCamera, type CameraFrame } from '../../sim/camera/camera.ts';
import { shadesOf, type Driven, type PlantedFault } from '../../sim/camera/faulty-glass.ts';
import { TYPICAL_SCENE } from '../../sim/camera/scene.ts';

/** The virtual glass at one moment. `cells` are by backplane and segment. */
export interface GlassMoment {
  readonly driven:
    (Omit<Driven, 'picture'> & { readonly cells: readonly Uint8Array[] }) | undefined;
  readonly liquid: Liquid;
  readonly faults: readonly PlantedFault[];
}

let camera: VirtualCamera | undefined;

const api = {
  aimAt(layout: Layout, isNegative: boolean): void {
    camera = new VirtualCamera(artworkOf(layout), {
      ...TYPICAL_SCENE,
      width: 960,
      height: 540,
      share: 0.86,
      isNegative,
    });
  },
  drive(atMs: number, { driven, liquid, faults }: GlassMoment): void {
    const picture = (segment: number, backplane: number): boolean =>
      driven?.cells[backplane]?.[segment] === 1;
    camera?.drive(atMs, shadesOf(driven && { ...driven, picture }, liquid, faults));
  },
  frameAt(atMs: number): CameraFrame {
    if (!camera) throw new Error('The virtual camera is not aimed at a glass.');
    const frame = camera.frameAt(atMs);
    return transfer(frame, [frame.data.buffer]);
  },
};

export type VirtualCameraApi = typeof api;

expose(api);
