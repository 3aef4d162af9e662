import type { Cell } from '../../glass/picture.ts';

/** How a glass on the screen responds to the pointer. */
export interface Touch {
  press(cell: Cell | undefined, label?: string): void;
  /** `cell` is `undefined` once the pointer has left. */
  hover?(cell: Cell | undefined, isDragging: boolean): void;
  /** Makes every element a button, wired or not, with a clear outline. */
  readonly picksElements?: boolean;
}

export const isDragging = ({ buttons }: PointerEvent): boolean => buttons === 1;
