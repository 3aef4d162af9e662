/** What a script can do with a camera that looks at the glass. */
import { readReferenceRecord, writeReferenceRecord } from '../files/inspection/reference.ts';
import { Refusal } from '../model/finding.ts';
import type { Analysis } from '../procedures/camera/analyser.ts';
import { findContrast } from '../procedures/camera/contrast.ts';
import { inspectUnit, recordGoodUnit } from '../procedures/camera/inspection.ts';
import type { CameraJob, LiveCamera } from '../procedures/camera/job.ts';
import type { Session } from '../session/session.ts';
import { checkFunction } from './arguments.ts';
import { shown } from './option-checks.ts';

/** An `ImageData` is one. */
export interface CameraImage {
  readonly width: number;
  readonly height: number;
  /** Row after row, with one byte for each pixel (grey), or four (RGBA). */
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** Resolves with a new frame: one that has arrived after the call. */
export type CameraFunction = () => Promise<CameraImage>;

/** It can be saved as JSON. Its other keys are cogbench's own. */
export interface GoodUnitData {
  /** How many elements the camera has seen. Only those are inspected. */
  readonly elements: number;
  readonly warnings: readonly string[];
}

/** Each needs a running module, has the glass alone, and puts the picture back. */
export interface CameraCalls {
  /** Sweeps the pump's V_LCD, and leaves it at the best value. After a failure it goes back. */
  findContrast(camera: CameraFunction): Promise<{ vlcdVolts: number; isAtLimit: boolean }>;
  recordGoodUnit(camera: CameraFunction): Promise<GoodUnitData>;
  /** `faults` has a sentence for each faulty pin or element. A disturbed run rejects. */
  inspect(
    camera: CameraFunction,
    goodUnit: GoodUnitData,
  ): Promise<{ hasPassed: boolean; faults: readonly string[] }>;
}

export function cameraCalls(session: Session): CameraCalls {
  return {
    async findContrast(camera) {
      const job = jobFor(session, camera, 'findContrast');
      const { volts, isAtLimit } = await findContrast(session, job);
      return { vlcdVolts: volts, isAtLimit };
    },
    async recordGoodUnit(camera) {
      const job = jobFor(session, camera, 'recordGoodUnit');
      const { reference, warnings } = await recordGoodUnit(session, job);
      const record = writeReferenceRecord({ ...reference, atMs: Date.now() });
      return { elements: reference.unit.probes.length, warnings, ...record };
    },
    async inspect(camera, goodUnit) {
      const job = jobFor(session, camera, 'inspect');
      const reference = readReferenceRecord(goodUnit);
      // Against no elements, every unit would pass.
      if (!reference || reference.unit.probes.length === 0)
        throw new Refusal(`inspect takes what recordGoodUnit has given, not ${shown(goodUnit)}.`);
      const { sentences } = await inspectUnit(session, job, reference);
      return { hasPassed: sentences.length === 0, faults: sentences };
    },
  };
}

function jobFor({ clock }: Session, camera: CameraFunction, method: string): CameraJob {
  checkFunction(camera, method);
  let analysis: Promise<Analysis> | undefined;
  return {
    camera: {
      nextFrame: async () => ({ photo: checkedPhoto(await camera()), atMs: clock.nowUs() / 1000 }),
    },
    analyse: (work) => (analysis ??= loadAnalysis()).then(work),
  };
}

/** Most scripts have no camera, so the vision code is loaded only when it is needed. */
async function loadAnalysis(): Promise<Analysis> {
  const { Analyser } = await import('../procedures/camera/analyser.ts');
  return new Analyser();
}

/** The bytes are copied, because a camera may fill the same buffer again. */
function checkedPhoto(image: CameraImage): Awaited<ReturnType<LiveCamera['nextFrame']>>['photo'] {
  const { width, height, data } = image ?? {};
  const hasSize = [width, height].every((it) => Number.isInteger(it) && it > 0);
  if (!hasSize || !(data instanceof Uint8Array || data instanceof Uint8ClampedArray)) {
    throw new Refusal(
      `The camera has to give { width, height, data }, with the bytes in a Uint8Array, and gave ${shown(image)}.`,
    );
  }
  const channels = data.length / (width * height);
  if (channels !== 1 && channels !== 4) {
    throw new Refusal(
      `A frame of ${width} × ${height} has ${width * height} bytes in grey, or ${4 * width * height} in RGBA, not ${data.length}.`,
    );
  }
  return { width, height, channels, data: new Uint8Array(data) };
}
