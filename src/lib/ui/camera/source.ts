import type { LiveCamera } from '../../procedures/camera/job.ts';

/** A camera that is switched on. Times are those of `performance.now()`. */
export interface CameraSource extends LiveCamera {
  /** The browser's name for the device. The virtual camera has none. */
  readonly deviceId?: string | undefined;
  /** Shows the live picture inside an element, until the returned function is called. */
  showIn(host: HTMLElement): () => void;
  close(): void;
}
