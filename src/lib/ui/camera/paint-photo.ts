import type { GreyPhoto } from '../../vision/image/photo.ts';

export function paintPhoto(canvas: HTMLCanvasElement, { width, height, data }: GreyPhoto): void {
  const image = new ImageData(width, height);
  image.data.fill(255);
  for (let at = 0; at < data.length; at++)
    image.data[4 * at] = image.data[4 * at + 1] = image.data[4 * at + 2] = data[at] ?? 0;
  Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
}
