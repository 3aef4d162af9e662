/** Chromium's device chooser. DevTools cannot reach it, so it is read off the screen and clicked. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Guest } from '../guest/guest.ts';
import { SCREEN } from './chromium.ts';

/** Just inside the left end of each button, where there is no text. */
const [CANCEL_X, CONNECT_X] = [368, 468];
/** The buttons lie lower under a title of two lines. */
const BUTTON_YS = [511, 487];
const FIRST_ROW = { x: 150, width: 100, aboveButtons: 336 };
const [CANCEL_COLOUR, ENABLED_COLOUR] = [0xd3e3fd, 0x0b57d0];

/** Chromium ignores a click that comes within 0.5 s of the chooser's opening, or of another click. */
const PAUSE = 'sleep 0.6';
const MOST_LOOKS = 100;

type Screen = (x: number, y: number) => number;

export class Chooser {
  constructor(private readonly guest: Guest) {}

  async chooseFirst(): Promise<void> {
    const y = await this.buttonY();
    await this.waitUntil('lists a device', (screen) => hasFirstRow(screen, y));
    await this.click(FIRST_ROW.x + FIRST_ROW.width, y - FIRST_ROW.aboveButtons);
    await this.waitUntil('offers Connect', (screen) => screen(CONNECT_X, y) === ENABLED_COLOUR);
    await this.close(CONNECT_X, y);
  }

  /** Gives whether it had a device to offer. */
  async cancel(): Promise<boolean> {
    const y = await this.buttonY();
    await this.guest.run(PAUSE);
    const hadDevice = hasFirstRow(await this.look(), y);
    await this.close(CANCEL_X, y);
    return hadDevice;
  }

  private async buttonY(): Promise<number> {
    return findButtons(await this.waitUntil('opens', (screen) => findButtons(screen) > 0));
  }

  private async close(x: number, y: number): Promise<void> {
    await this.click(x, y);
    await this.guest.run('DISPLAY=:0 xdotool mousemove 0 0');
    await this.waitUntil('closes', (screen) => findButtons(screen) < 0);
  }

  private click(x: number, y: number): Promise<unknown> {
    return this.guest.run(`${PAUSE}; DISPLAY=:0 xdotool mousemove ${x} ${y} click 1`);
  }

  private async waitUntil(what: string, isSo: (screen: Screen) => boolean): Promise<Screen> {
    for (let looks = 0; looks < MOST_LOOKS; looks++) {
      const screen = await this.look();
      if (isSo(screen)) return screen;
    }
    throw new Error(`The chooser never ${what}. A new Chromium may have moved its parts.`);
  }

  /** Xvfb's file ends with the pixels, four bytes each. */
  private async look(): Promise<Screen> {
    await this.guest.run(`sleep 0.1; cp ${SCREEN.file} /exchange/screen`);
    const file = readFileSync(join(this.guest.exchange, 'screen'));
    const pixels = file.subarray(-4 * SCREEN.width * SCREEN.height);
    return (x, y) => pixels.readUIntLE(4 * (y * SCREEN.width + x), 3);
  }
}

const findButtons = (screen: Screen): number =>
  BUTTON_YS.find((y) => screen(CANCEL_X, y) === CANCEL_COLOUR) ?? -1;

/** Whether there is any text where the first device would be named. */
function hasFirstRow(screen: Screen, buttonY: number): boolean {
  const { x, width, aboveButtons } = FIRST_ROW;
  const line = Array.from({ length: width }, (_, step) => screen(x + step, buttonY - aboveButtons));
  return new Set(line).size > 1;
}
