import type { Photo } from '../../vision/image/photo.ts';

/** A camera that is switched on. Times are those of `performance.now()`. */
export interface CameraSource {
  /** The browser's name for the device. The virtual camera has none. */
  readonly deviceId?: string | undefined;
  /** A frame that arrives after this call. */
  nextFrame(): Promise<{ photo: Photo; atMs: number }>;
  /** Shows the live picture inside an element, until the returned function is called. */
  showIn(host: HTMLElement): () => void;
  /** Tells a virtual camera that the module has just been written to. */
  glassChanged?(): void;
  close(): void;
}
