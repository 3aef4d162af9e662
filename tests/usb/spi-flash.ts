import type { Target } from '../../src/lib/sim/target.ts';

const [READ, READ_ID] = [0x03, 0x9f];
/** Winbond's W25X10. Read from the wrong end, none of these bytes is the same. */
const JEDEC_ID = [0xef, 0x30, 0x11];

/** As much of a serial flash as it takes to be recognised and read. */
export class SpiFlash implements Target {
  private received: number[] = [];

  constructor(private readonly content: Uint8Array) {}

  select(): void {
    this.received = [];
  }

  receive(byte: number): boolean {
    this.received.push(byte);
    return true;
  }

  send(): number | undefined {
    const [command, high = 0, middle = 0, low = 0] = this.received;
    const count = this.received.length;
    if (command === READ_ID) return JEDEC_ID[count - 1];
    if (command !== READ || count < 4) return 0;
    return this.content[(high << 16) + (middle << 8) + low + count - 4];
  }

  address = (): boolean => false;
  stop(): void {}
  drivePin(): void {}
}
