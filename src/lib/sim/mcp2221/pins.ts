/**
 * GP0 to GP3 and the ADC, as the MCP2221's SRAM sets them up. GP0 is wired to RST and GP1 to PD.
 */
import { littleEndian } from '../../bus/bytes.ts';
import type { Pin } from '../../bus/ops.ts';

const LEVEL = 0x10;
const INPUT = 0x08;
const FUNCTION = 0x07;
const ADC_FUNCTION = 2;
const APPLY = 0x80;
const REFERENCES_VOLTS = [undefined, 1.024, 2.048, 4.096];
const SUPPLY_VOLTS = 3.3;
const WIRED: Pin[] = ['reset', 'powerDown'];
/** In place of a pin's level and direction. */
const NOT_A_GPIO = [0xee, 0xef];

/** A pin with a special function idles high. Of the inputs only RST is pulled up. */
function isHigh(setting: number, pin: number): boolean {
  const isInput = (setting & (FUNCTION | INPUT)) === INPUT;
  return isInput ? WIRED[pin] === 'reset' : (setting & (LEVEL | FUNCTION)) !== 0;
}

export class Pins {
  /** The voltage on GP2. */
  analogVolts = (): number => 0;

  /** The pin settings in SRAM. As shipped no pin is a GPIO, and all drive high. */
  private stored = [0x12, 0x13, 0x11, 0x11];
  /** The settings in force. Setting a GPIO changes only these, so a later SRAM write undoes it. */
  private live = [...this.stored];
  private reference = 0;

  constructor(private readonly drive: (pin: Pin, high: boolean) => void) {
    this.apply();
  }

  setSram(report: Uint8Array): void {
    const [reference = 0, , loadsPins = 0] = report.subarray(5);
    if (reference & APPLY) this.reference = reference & 7;
    if (loadsPins & APPLY) {
      this.stored = [...report.subarray(8, 12)];
      this.reference = 0;
    }
    this.live = [...this.stored];
    this.apply();
  }

  getSram(reply: Uint8Array): void {
    reply[7] = this.reference << 2;
    reply.set([0xd8, 0x04, 0xdd, 0x00], 8);
    reply.set(this.stored, 22);
  }

  setGpio(report: Uint8Array, reply: Uint8Array): void {
    this.live = this.live.map((setting, pin) => {
      const fields = report.subarray(2 + 4 * pin, 6 + 4 * pin);
      reply.set(setting & FUNCTION ? fields.map(() => 0xee) : fields, 2 + 4 * pin);
      if (setting & FUNCTION) return setting;
      const [setsLevel, level, setsDirection, input] = fields;
      const levelled = setsLevel ? (setting & ~LEVEL) | (level ? LEVEL : 0) : setting;
      return setsDirection ? (levelled & ~INPUT) | (input ? INPUT : 0) : levelled;
    });
    this.apply();
  }

  getGpio(reply: Uint8Array): void {
    this.live.forEach((setting, pin) => {
      const levelAndDirection = [Number(isHigh(setting, pin)), Number((setting & INPUT) !== 0)];
      reply.set(setting & FUNCTION ? NOT_A_GPIO : levelAndDirection, 2 + 2 * pin);
    });
  }

  /** The ADC readings of GP1 to GP3, as the status reply holds them. */
  adcBytes(): number[] {
    const referenceVolts =
      (this.reference & 1 && REFERENCES_VOLTS[this.reference >> 1]) || SUPPLY_VOLTS;
    const isAdc = ((this.live[2] ?? 0) & FUNCTION) === ADC_FUNCTION;
    const code = isAdc
      ? Math.min(1023, Math.floor((this.analogVolts() / referenceVolts) * 1024))
      : 0;
    return [0, 0, ...littleEndian(code, 2), 0, 0];
  }

  private apply(): void {
    WIRED.forEach((pin, index) => this.drive(pin, isHigh(this.live[index] ?? 0, index)));
  }
}
