import type { Chip } from '../model/chip.ts';
import type { Registers } from '../model/registers.ts';
import { temperatureCode } from '../model/sensor.ts';
import { ceilingVolts, exceeds, hasPump, isDirect, targetVolts } from '../model/vlcd.ts';

/** 8 V in 180 ms: three times the PCA8539's 60 ms for 100 nF, for the recommended 300 nF. */
const CHARGE_VOLTS_PER_MS = 8 / 180;
/** The bias chain drains the capacitor at about 70 µA (PCA8539 Table 38). */
const DRAIN_VOLTS_PER_MS = 70e-6 / 300e-9 / 1000;
const OTP_MS = 10;

/** The world around the chip. */
export interface Surroundings {
  vdd2Volts: number;
  celsius: number;
  /** `undefined` unless an external supply is on. */
  externalVlcdVolts: number | undefined;
  clockRuns: boolean;
}

/** The parts of a chip that take time: calibration, the pump's ramp and the temperature sensor. */
export class Analog {
  vlcdVolts = 0;
  /** The highest V_LCD that the glass has ever had. */
  peakVolts = 0;
  pumpReady = false;
  /** `undefined` until the first measurement. */
  temperatureCode: number | undefined;

  private nowMs = 0;
  private calibratedAtMs = 0;
  private measuresAtMs: number | undefined;

  constructor(
    private readonly chip: Chip,
    private readonly surroundings: Surroundings,
  ) {}

  /** Pump and sensor pause while the calibration loads. */
  loadCalibration(): void {
    this.calibratedAtMs = this.nowMs + OTP_MS;
  }

  reset(): void {
    this.temperatureCode = undefined;
    this.measuresAtMs = undefined;
    this.loadCalibration();
  }

  /** Lets time pass with the registers as they are. */
  advanceTo(atUs: number, registers: Registers): void {
    const fromMs = Math.max(this.nowMs, this.calibratedAtMs);
    const toMs = Math.max(this.nowMs, atUs / 1000);
    this.nowMs = toMs;
    this.measure(registers, fromMs, toMs);
    this.charge(registers, Math.max(0, toMs - fromMs));
    this.peakVolts = Math.max(this.peakVolts, this.vlcdVolts);
  }

  private measure(registers: Registers, fromMs: number, toMs: number): void {
    const { sensor } = this.chip;
    if (!sensor || !registers.get(sensor.enable) || !this.surroundings.clockRuns) {
      this.measuresAtMs = undefined;
      return;
    }
    this.measuresAtMs ??= fromMs + sensor.firstMs;
    if (toMs < this.measuresAtMs) return;
    const missed = Math.floor((toMs - this.measuresAtMs) / sensor.periodMs);
    this.measuresAtMs += (missed + 1) * sensor.periodMs;
    this.temperatureCode = temperatureCode(sensor, this.surroundings.celsius);
  }

  private charge(registers: Registers, elapsedMs: number): void {
    const { chip } = this;
    const { vdd2Volts, externalVlcdVolts } = this.surroundings;
    let goalVolts = 0;
    /**
     * When the pump-ready flag is set. What it does in direct mode is not known, so it never is.
     */
    let readyAtVolts = Infinity;
    if (hasPump(chip) && registers.get(chip.pump.enable)) {
      const code = this.temperatureCode;
      const ceiling = ceilingVolts(chip.pump, registers.get(chip.pump.factor), vdd2Volts);
      const programmedVolts = targetVolts(chip, registers, vdd2Volts, code);
      if (!isDirect(chip.pump, registers.get(chip.pump.factor))) readyAtVolts = programmedVolts;
      goalVolts = Math.max(vdd2Volts, Math.min(programmedVolts, ceiling));
    }
    this.vlcdVolts =
      externalVlcdVolts ??
      (goalVolts > this.vlcdVolts
        ? Math.min(goalVolts, this.vlcdVolts + elapsedMs * CHARGE_VOLTS_PER_MS)
        : Math.max(goalVolts, this.vlcdVolts - elapsedMs * DRAIN_VOLTS_PER_MS));
    this.pumpReady = !exceeds(readyAtVolts, this.vlcdVolts);
  }
}
