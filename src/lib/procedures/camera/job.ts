/** What a front end hands to a procedure that uses the camera. */
import type { Photo } from '../../vision/image/photo.ts';
import type { Analysis } from './analyser.ts';
import type { Progress } from './rig.ts';

export interface LiveCamera {
  /** A frame that arrives after this call, with its time on the session's clock. */
  nextFrame(): Promise<{ photo: Photo; atMs: number }>;
  /** Tells a virtual camera that the module has just been written to. */
  glassChanged?(): void;
}

export interface CameraJob {
  readonly camera: LiveCamera;
  /** Hands work to the analysis, which may be in a worker, or not loaded yet. */
  analyse<T>(work: (analysis: Analysis) => Promise<T>): Promise<T>;
  /** Stops the procedure, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Makes a question end the procedure, because nobody is there to answer it. */
  readonly isUnattended?: boolean;
  report?(progress: Progress): void;
  /** Called when a procedure has broken off, and the pump is known to have its old V_LCD again. */
  onVlcdBack?(volts: number): void;
}
