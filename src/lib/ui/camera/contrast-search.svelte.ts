/** The search for the best V_LCD by camera: once, or again and again as the temperature changes. */
import { proxy } from 'comlink';
import type { Sweep } from '../../procedures/camera/sweep.ts';
import { supplySetting } from '../../model/chip-limits.ts';
import { presentVolts } from '../../monitor/readouts.ts';
import { formatVolts } from '../../numbers/format.ts';
import type { CurvePoint } from '../../planning/compensation-fit.ts';
import type { TaskNotice } from '../state/running-task.svelte.ts';
import { addPresentPoint, presentCelsius } from '../temperature/present-point.ts';
import { tuningOf } from '../tune/tuning.ts';
import { analyse } from './analysis.ts';
import type { BenchRig } from '../../procedures/camera/loan-rig.ts';
import type { Station } from './station.svelte.ts';

/** The temperature for which the virtual liquid's thresholds hold. */
const VIRTUAL_CELSIUS = 25;
/** How often a sweep is tried at one temperature. */
const TRIES = 2;

export class ContrastSearch {
  /** The last sweep, with the V_LCD that it ended at. */
  result = $state.raw<Sweep>();
  repeats = $state(false);
  everyCelsius = $state(5);
  /** The points that the repeated sweeps have found, or why they found none. */
  found = $state.raw<readonly (CurvePoint | { celsius: number; problem: string })[]>([]);

  private lastCelsius: number | undefined;
  private lastVolts: number | undefined;
  private failures = 0;

  constructor(private readonly station: Station) {}

  find(): Promise<void> {
    const { connection } = this.station;
    return this.station.run('sweep', async ({ withRig }): Promise<TaskNotice> => {
      const { volts, isAtLimit, liquid, isNegative } = await withRig(async (rig) => {
        const sweep = await this.sweep(rig);
        rig.keepVlcd();
        return sweep;
      });
      const { chip, setup } = connection.form;
      // The profile's thresholds are the virtual liquid itself, so warmed ones must not replace them.
      const isStored = liquid && (!connection.module || connection.celsius === VIRTUAL_CELSIUS);
      const rounded = (it: number): number => Number(it.toFixed(2));
      if (isStored) {
        connection.glassState.note({
          liquid: {
            offThresholdVolts: rounded(liquid.offThresholdVolts),
            onThresholdVolts: Math.max(
              rounded(liquid.onThresholdVolts),
              rounded(liquid.offThresholdVolts + 0.01),
            ),
          },
          rest: isNegative ? 'black' : 'white',
        });
      }
      const onGlassVolts = presentVolts(chip, setup, connection.view) ?? volts;
      const sentences = [
        isAtLimit
          ? `The contrast is best at ${formatVolts(volts)}, the end of the allowed range, and may be better beyond it.`
          : `The contrast is best at ${formatVolts(volts)}.`,
        setup.supply === 'external'
          ? `Leave ${supplySetting(chip, setup, volts).replace(' to ', ' at ')}.`
          : 'V_LCD is now set to this value.',
        Math.abs(onGlassVolts - volts) > 0.005 &&
          `The compensation makes ${formatVolts(onGlassVolts)} of it at this temperature.`,
        isStored && 'The thresholds on the Tune page are filled in.',
        !liquid &&
          'The thresholds are not known, because they are outside the allowed V_LCD range.',
      ];
      return { tone: isAtLimit ? 'busy' : 'good', text: sentences.filter(Boolean).join(' ') };
    });
  }

  setRepeating(repeats: boolean): void {
    this.repeats = repeats;
    this.lastCelsius = this.lastVolts = undefined;
  }

  setStep(celsius: number): void {
    this.everyCelsius = celsius;
  }

  /** Sweeps, and adds a point to the compensation fit, if the temperature has moved far enough. */
  async repeatIfDue(): Promise<void> {
    const { station } = this;
    const celsius = presentCelsius(station.connection);
    if (!this.repeats || celsius === undefined || station.isBusy || !station.source) return;
    // The search by eye is trying voltages out.
    if (station.connection.beforeTrial) return;
    if (Math.abs(celsius - (this.lastCelsius ?? Infinity)) < this.everyCelsius) return;
    station.connection.announce({
      text: 'The camera is finding the best contrast for this temperature. Do not change the picture or the settings.',
      stop: () => {
        this.setRepeating(false);
        station.stop();
      },
    });
    let point: CurvePoint | undefined;
    // V_LCD goes back each time, or a value for the cold would be stored for the next start-up.
    await station.run('sweep', async (tools): Promise<undefined> => {
      tools.runUnattended();
      await tools.withRig(async (rig) => {
        if (this.lastVolts !== undefined) await rig.setVlcd(this.lastVolts);
        const { volts, isAtLimit } = await this.sweep(rig);
        this.lastVolts = volts;
        if (isAtLimit)
          throw new Error(
            `The best V_LCD may be beyond ${formatVolts(volts)}, the end of the allowed range.`,
          );
        point = addPresentPoint(station.connection);
      });
    });
    station.connection.announce(undefined);
    this.failures = point ? 0 : this.failures + 1;
    if (this.failures % TRIES === 0) this.lastCelsius = celsius;
    if (!this.repeats && !point) return;
    this.found = [
      ...this.found,
      point ?? { celsius, problem: station.notice?.text ?? 'The temperature was not read.' },
    ];
  }

  private async sweep(rig: BenchRig): Promise<Sweep> {
    const { chip, setup, view } = this.station.connection.bench;
    const { volts: vlcdVolts, range, drive, isDirect } = tuningOf(chip, setup, view.settings);
    if (isDirect)
      throw new Error(
        'In direct mode V_LCD is VDD2, and cannot be swept. Choose a pump factor on the Tune page.',
      );
    if (!drive) throw new Error('The multiplex mode is not known.');
    const plan = {
      vlcdVolts,
      range,
      biasLevels: drive.biasLevels,
      isManual: setup.supply === 'external',
    };
    this.result = undefined;
    this.result = await analyse((it) => it.sweep(proxy(rig), { ...rig.start, ...plan }));
    return this.result;
  }
}
