/** Reads back all that a running module lets us read, and compares it with what was written. */
import type { Cell } from '../glass/picture.ts';
import { canRead, canReadRam, showsReset } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import type { Setup } from '../model/setup.ts';
import { whyUnread } from '../monitor/readouts.ts';
import type { Session } from '../session/session.ts';
import { verifyDisplay } from './memory.ts';

export interface Verification {
  /** Says what reads back wrongly, if anything does. */
  readonly problem: string | undefined;
  /** How many fields of the status were compared. */
  readonly fields: number;
  /** How many RAM cells were compared. It is 0 if the chip's RAM cannot be read. */
  readonly cells: number;
  readonly differingCells: readonly Cell[];
}

export function checkVerifiable(chip: Chip, setup: Setup): void {
  if (canRead(chip, setup) && showsReset(chip)) return;
  const reason = canRead(chip, setup)
    ? `The ${chip.id}'s status holds no settings, and its RAM cannot be read.`
    : whyUnread(chip, setup);
  throw new Refusal(`Nothing can be verified. ${reason}`);
}

export async function verifyModule(session: Session): Promise<Verification> {
  const { chip, setup } = session;
  checkVerifiable(chip, setup);
  if (session.view.phase !== 'running') throw new Refusal('Start the module first.');
  return session.use(async (link, plan, signal) => {
    const { status } = await link.readAll(false);
    const fields = Object.keys(status?.values ?? {}).filter((it) => it in (status?.written ?? {}));
    const problem =
      (await link.unexpectedChange()) ??
      (session.view.isPictureUnwritten ? 'The picture did not reach the chip.' : undefined);
    if (problem || !canReadRam(chip, setup))
      return { problem, fields: fields.length, cells: 0, differingCells: [] };

    const { compared, differing } = await verifyDisplay(link, plan, signal);
    const { columns } = chip.ram;
    return {
      problem:
        differing.length > 0
          ? `${differing.length} of ${compared} RAM cells read back differently from what was written.`
          : undefined,
      fields: fields.length,
      cells: compared,
      differingCells: differing.map((cell): Cell => [Math.floor(cell / columns), cell % columns]),
    };
  });
}
