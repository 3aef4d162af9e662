import { diagnose, type Diagnosis } from '../../bench/diagnosis.ts';
import { survey, type FoundAddress } from '../../bench/scan.ts';
import { isFault } from '../../bus/error.ts';
import { pageClock } from '../browser/page-clock.ts';
import type { Form } from './form.ts';
import { holdHardware, opening } from './hardware.ts';

/**
 * The addresses that answer, or a diagnosis if none does or the bus is faulty. `undefined` if the
 * chooser was closed.
 */
export async function scanAddresses(
  form: Form,
  recoversFirst: boolean,
): Promise<FoundAddress[] | Diagnosis | undefined> {
  const hardware = await holdHardware(form);
  if (!hardware) return undefined;
  const adapter = await opening(hardware, () =>
    hardware.kind.open(hardware.device, form.setup, pageClock),
  );
  try {
    if (recoversFirst) await adapter.recover();
    const diagnosis = await diagnose(adapter, form.chip, form.setup.address);
    if (diagnosis.cause !== 'none' && diagnosis.cause !== 'neighbour') return diagnosis;
    return await survey(adapter);
  } catch (error) {
    // A transfer that an unplug cuts does not say so, but the next request does.
    if (isFault(error, 'protocol', 'timeout')) await adapter.sense();
    throw error;
  } finally {
    await adapter.close().finally(hardware.release);
  }
}
