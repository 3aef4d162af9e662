/** A real camera. Its frames go to a canvas of this page, and nowhere else. */
import { messageOf } from '../../bus/error.ts';
import { pageClock } from '../browser/page-clock.ts';
import type { CameraSource } from './source.ts';

export const UNPLUGGED =
  'The camera has stopped: it was unplugged, or its permission was removed. Plug it in, and switch it on again.';

const REFUSALS: Readonly<Record<string, string>> = {
  NotAllowedError:
    'The browser is not allowed to use the camera. Allow it with the icon beside the address bar, and in the privacy settings of the system. Then try again.',
  NotFoundError: 'No camera was found. Plug one in, and try again.',
  OverconstrainedError: 'That camera is no longer there. Plug it in, or choose another.',
  NotReadableError:
    'The camera could not be started. Close other programs that use it, and try again.',
};

const NO_FRAMES =
  'The camera sends no pictures. Check its shutter and its cable, or choose another.';

/** A hidden tab is not told of new frames, so there the wait for one ends early. */
const FRAME_WAIT_MS = { hidden: 250, visible: 6000 };

export async function listWebcams(): Promise<MediaDeviceInfo[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices.filter(({ kind, deviceId }) => kind === 'videoinput' && deviceId);
}

export async function openWebcam(
  deviceId: string | undefined,
  onEnded: () => void,
): Promise<CameraSource> {
  const stream = await streamOf(deviceId);
  const [track] = stream.getVideoTracks();
  const close = (): void => stream.getTracks().forEach((it) => it.stop());
  const video = playing(stream);
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  await frameComes(video, FRAME_WAIT_MS.visible);
  if (!track || !context || video.videoWidth === 0) {
    close();
    throw new Error(NO_FRAMES);
  }
  track.addEventListener('ended', onEnded);

  return {
    deviceId: track.getSettings().deviceId,
    async nextFrame() {
      for (
        let waitedMs = 0;
        !(await frameComes(video, FRAME_WAIT_MS.hidden));
        waitedMs += FRAME_WAIT_MS.hidden
      ) {
        if (track.readyState === 'ended') throw new Error(UNPLUGGED);
        if (document.hidden && !track.muted) break;
        if (waitedMs > FRAME_WAIT_MS.visible) throw new Error(NO_FRAMES);
      }
      const atMs = performance.now();
      const { videoWidth: width, videoHeight: height } = video;
      if (context.canvas.width !== width || context.canvas.height !== height)
        Object.assign(context.canvas, { width, height });
      context.drawImage(video, 0, 0);
      return {
        photo: { width, height, channels: 4, data: context.getImageData(0, 0, width, height).data },
        atMs,
      };
    },
    showIn(host) {
      // A video that leaves the page is paused, so the preview has one of its own.
      const preview = host.appendChild(playing(stream));
      preview.ariaHidden = 'true';
      return () => preview.remove();
    },
    close,
  };
}

async function streamOf(deviceId: string | undefined): Promise<MediaStream> {
  if (!navigator.mediaDevices)
    throw new Error('The browser offers cameras only to pages on HTTPS or localhost.');
  try {
    return await navigator.mediaDevices.getUserMedia({
      video: {
        width: { ideal: 1280 },
        height: { ideal: 720 },
        ...(deviceId && { deviceId: { exact: deviceId } }),
      },
    });
  } catch (cause) {
    const known = cause instanceof DOMException ? REFUSALS[cause.name] : undefined;
    throw new Error(known ?? `The camera could not be started: ${messageOf(cause)}`, { cause });
  }
}

function playing(stream: MediaStream): HTMLVideoElement {
  const video = Object.assign(document.createElement('video'), {
    muted: true,
    playsInline: true,
    srcObject: stream,
  });
  // A camera that does not play gives no frames, which is reported where they are missed.
  video.play().catch(() => undefined);
  return video;
}

const frameComes = (video: HTMLVideoElement, mostMs: number): Promise<boolean> =>
  new Promise((resolve) => {
    const cancelTimer = pageClock.after(mostMs, () => {
      video.cancelVideoFrameCallback(callback);
      resolve(false);
    });
    const callback = video.requestVideoFrameCallback(() => {
      cancelTimer();
      resolve(true);
    });
  });
