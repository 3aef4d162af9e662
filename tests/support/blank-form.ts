import { DEFAULT_PIN_CHOICE } from '../../src/lib/adapters/micropython/pins.ts';
import { ADAPTERS } from '../../src/lib/adapters/registry.ts';
import { blankProfile, withProfile } from '../../src/lib/ui/connect/form.ts';

/** The Connect form of a new module on the virtual bench. */
export const blankForm = (chip) =>
  withProfile(
    { adapter: ADAPTERS[0], pinChoice: DEFAULT_PIN_CHOICE, virtual: true },
    blankProfile(chip),
  );
