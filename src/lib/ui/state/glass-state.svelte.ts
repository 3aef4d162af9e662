/** The module's glass as the pages need it: its layout, its liquid, and work on them that is under way. */
import {
  examplesOf,
  glassSegmentsOf,
  layoutAmong,
  type GlassNotes,
} from '../../files/profiles/profile.ts';
import { STRAIGHT, type BoardWiring } from '../../files/tables/pins/pin-layout.ts';
import type { PinRole } from '../../files/tables/pins/pin-sheet.ts';
import type { VoltageRole } from '../../files/tables/voltages/voltage-sheet.ts';
import type { Layout } from '../../glass/layout.ts';
import type { Mapping } from '../../glass/mapping.ts';
import { liquidFor, type Liquid, type Rest } from '../../glass/optics.ts';
import type { Frame } from '../../glass/picture.ts';
import { outputOnGlass, outputsOnGlass } from '../../model/backlight.ts';
import { Refusal } from '../../model/finding.ts';
import type { Settings } from '../../planning/settings.ts';
import { drivenFrameOf, targetRegisters } from '../../planning/target.ts';
import type { EyeSearch } from '../../procedures/eye-search.ts';
import type { Form } from '../connect/form.ts';

/** Where the notes on a glass are kept: a profile. */
interface NotesKeeper {
  notes(): GlassNotes;
  note(changes: GlassNotes): void;
}

interface Work {
  /** The two settings of the A/B comparison. */
  readonly comparison: { readonly A?: Settings; readonly B?: Settings };
  /** The contrast search by eye. It is paused while the Tune page is not shown. */
  readonly search: EyeSearch | undefined;
  /** The text of a pin table that is being imported, and how the board wires it. */
  readonly pinTable: string;
  readonly board: BoardWiring;
  /** A V_LCD table as it was typed or loaded. Without one, the box shows the profile's points. */
  readonly voltageTable: string | undefined;
  /** The roles that the user has given the columns of those tables, in place of the guess. */
  readonly pinRoles?: readonly PinRole[] | undefined;
  readonly voltageRoles?: readonly VoltageRole[] | undefined;
  /** The text that was last typed on the glass. */
  readonly text: string;
}

export class GlassState {
  /** The user's own layout before the latest one replaced it, so that it can be brought back. */
  previousLayout = $state.raw<Layout>();
  /** Unfinished work, which survives a change of page but is not stored. */
  work = $state.raw<Work>({
    comparison: {},
    search: undefined,
    pinTable: '',
    board: STRAIGHT,
    voltageTable: undefined,
    text: '',
  });

  readonly frame: Frame;
  readonly examples: readonly [Layout, ...Layout[]];
  readonly layout: Layout;

  constructor(
    private readonly form: () => Form,
    private readonly keeper: NotesKeeper,
    private readonly settings: () => Settings,
  ) {
    const { chip, setup } = $derived(form());
    // Deriving the two numbers first keeps `frame` the same object when only V_LCD changes, so
    // nothing is redrawn.
    const { segments, backplanes } = $derived(drivenFrameOf(chip, setup, settings()));
    this.frame = $derived({ segments, backplanes });
    this.examples = $derived(examplesOf(form(), this.frame));
    this.layout = $derived(layoutAmong(this.examples, this.notes));
  }

  get notes(): GlassNotes {
    return this.keeper.notes();
  }

  /**
   * The real wiring of the virtual glass while it is scrambled, so that the user can practise
   * mapping.
   */
  get scrambled(): Layout | undefined {
    return this.form().virtual ? this.notes.practiceGlass : undefined;
  }

  /**
   * The mapping in progress. One that was begun on the practice glass is hidden on a real bench.
   */
  get mapping(): Mapping | undefined {
    const { mapping, practiceGlass } = this.notes;
    return practiceGlass && !this.form().virtual ? undefined : mapping;
  }

  get liquid(): Liquid {
    return this.notes.liquid ?? placeholderLiquid(this.form());
  }

  get rest(): Rest {
    return this.notes.rest ?? 'white';
  }

  note(changes: GlassNotes): void {
    this.keeper.note(changes);
  }

  replaceLayout(layout: Layout): void {
    const previous = this.notes.layout;
    this.useLayout({ layout, example: undefined });
    this.previousLayout = previous;
  }

  /**
   * Selects a layout. Refuses one that wires a backlight output to the glass, where it would put
   * DC.
   */
  useLayout(choice: Pick<GlassNotes, 'layout' | 'example'>): void {
    const module = { ...this.form(), settings: this.settings() };
    const segments = glassSegmentsOf(module, { ...this.notes, ...choice });
    const harm = outputOnGlass(outputsOnGlass(module.chip, module.settings.fields, segments));
    if (harm) throw new Refusal(`${harm.message} Change its mode on the Backlight page first.`);
    this.note(choice);
  }

  update(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
  }

  /** Lets the user's layout be brought back after its profile has been closed. */
  setLayoutAside(): void {
    this.previousLayout = this.notes.layout ?? this.previousLayout;
  }

  /** Takes over what the Glass page was doing, when a connection begins or ends. */
  takeOverImport({ previousLayout, work }: GlassState): void {
    const { pinTable, pinRoles, board } = work;
    this.previousLayout = previousLayout;
    this.update({ pinTable, pinRoles, board });
  }

  /** Takes over the unfinished work of the previous connection. */
  carryOn(previous: GlassState): void {
    this.work = previous.work;
  }
}

/** A made-up liquid that suits the chosen multiplex mode at the default bias and typical V_LCD. */
function placeholderLiquid({ chip, setup, settings }: Form): Liquid {
  const { bias } = chip.display;
  const defaultBias = bias ? { [bias]: chip.defaults[bias] ?? 0 } : {};
  const drive = chip.display.drive(targetRegisters(chip, setup, settings).with(defaultBias));
  const exact = liquidFor(drive ?? { backplanes: 1, biasLevels: 1 }, chip.vlcdVolts.typical);
  return {
    offThresholdVolts: Number(exact.offThresholdVolts.toFixed(2)),
    onThresholdVolts: Number(exact.onThresholdVolts.toFixed(2)),
  };
}
