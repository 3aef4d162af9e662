import { systemClock } from '../../bus/clock.ts';

onmessage = ({ data: { id, ms } }: MessageEvent<{ id: number; ms: number }>) =>
  systemClock.after(ms, () => postMessage(id));
