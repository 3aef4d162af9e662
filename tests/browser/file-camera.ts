/**
 * A webcam for Chromium's real `getUserMedia`: a video file of one frame, which is rewritten whenever
 * the module's picture changes. Chromium reads the file anew for every frame.
 */
import { closeSync, mkdtempSync, openSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { liquidFor } from '../../src/lib/glass/optics.ts';
import { moduleCells } from '../../src/lib/model/visible-cells.ts';
import { artworkOf } from '../../src/lib/sim/camera/artwork.ts';
import { VirtualCamera } from '../../src/lib/sim/camera/camera.ts';
import { shadesOf } from '../../src/lib/sim/camera/faulty-glass.ts';
import { TYPICAL_SCENE } from '../../src/lib/sim/camera/scene.ts';

export const VIDEO_FILE = join(mkdtempSync(join(tmpdir(), 'cogbench-camera-')), 'glass.y4m');

const { width, height } = TYPICAL_SCENE;
const HEADER = `YUV4MPEG2 W${width} H${height} F30:1 Ip A1:1 C420jpeg\nFRAME\n`;

/** Video has its levels from 16 to 235, and 128 for no colour. */
function writeFrame(levels, flags) {
  const file = openSync(VIDEO_FILE, flags);
  const frame = [
    Buffer.from(HEADER),
    levels.map((it) => 16 + (it * 219) / 255),
    Buffer.alloc((width * height) / 2, 128),
  ];
  writeSync(file, Buffer.concat(frame), 0, undefined, 0);
  closeSync(file);
}
writeFrame(new Uint8Array(width * height), 'w');

/** Each write to the module is in the file before the page hears that it is done. */
export function aimFileCamera(module, layout) {
  const camera = new VirtualCamera(artworkOf(layout), TYPICAL_SCENE);
  const { stop } = module;
  let atMs = 0;
  let filmed;
  module.stop = () => {
    stop.call(module);
    const { state, driven } = module.view();
    const cells = moduleCells(module.chip, state, false);
    const drive = module.chip.display.drive(state.registers);
    if (!driven || filmed === `${cells}`) return;
    filmed = `${cells}`;
    const picture = (segment, backplane) => cells[backplane][segment] === 1;
    camera.drive(atMs, shadesOf({ picture, drive, vlcdVolts: 5 }, liquidFor(drive, 5), []));
    writeFrame(camera.frameAt((atMs += 1000)).data, 'r+');
  };
}
