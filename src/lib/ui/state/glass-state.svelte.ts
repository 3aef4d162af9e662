/** The module's glass as the pages need it: its layout, its liquid, and work on them that is under way. */
import { untrack } from 'svelte';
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
import { EditHistory } from './edit-history.svelte.ts';
import type { OpenProfile } from './open-profile.svelte.ts';

interface GlassSources {
  openProfile(): OpenProfile;
  /** While connected, the form as it was at the time of connecting. */
  form(): Form;
  settings(): Settings;
}

interface Work {
  /** The two settings of the A/B comparison. */
  readonly comparison: { readonly A?: Settings; readonly B?: Settings };
  /** The contrast search by eye. It is paused while its page is not shown. */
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

const NO_WORK: Work = {
  comparison: {},
  search: undefined,
  pinTable: '',
  board: STRAIGHT,
  voltageTable: undefined,
  text: '',
};

type LayoutChoice = Pick<GlassNotes, 'layout' | 'example'>;

/** What undo brings back. */
interface Design extends LayoutChoice {
  readonly content: readonly string[];
  readonly text: string;
}

export class GlassState {
  /** Unfinished work, which survives a change of page but is not stored. */
  work = $state.raw(NO_WORK);
  readonly edits = new EditHistory<Design>();

  readonly notes: GlassNotes;
  readonly frame: Frame;
  readonly examples: readonly [Layout, ...Layout[]];
  readonly layout: Layout;

  constructor(private readonly sources: GlassSources) {
    const { chip, setup } = $derived(sources.form());
    // Deriving the parts first keeps these the same objects when only V_LCD changes, so nothing is
    // redrawn.
    const { segments, backplanes } = $derived(drivenFrameOf(chip, setup, sources.settings()));
    this.notes = $derived(sources.openProfile().profile.glass);
    this.frame = $derived({ segments, backplanes });
    this.examples = $derived(
      examplesOf({ chip, setup, settings: untrack(sources.settings) }, this.frame),
    );
    this.layout = $derived(layoutAmong(this.examples, this.notes));
  }

  /**
   * The real wiring of the virtual glass while it is scrambled, so that the user can practise
   * mapping.
   */
  get scrambled(): Layout | undefined {
    return this.sources.form().virtual ? this.notes.practiceGlass : undefined;
  }

  /**
   * The mapping in progress. One that was begun on the practice glass is hidden on a real bench.
   */
  get mapping(): Mapping | undefined {
    const { mapping, practiceGlass } = this.notes;
    return practiceGlass && !this.sources.form().virtual ? undefined : mapping;
  }

  /** Without `notes.liquid`, this is a placeholder: it can shade a picture, but judges nothing. */
  get liquid(): Liquid {
    return this.notes.liquid ?? placeholderLiquid(this.sources.form());
  }

  get rest(): Rest {
    return this.notes.rest ?? 'white';
  }

  note(changes: GlassNotes): void {
    this.sources.openProfile().change({ glass: { ...this.notes, ...changes } });
  }

  /** Selects the user's own layout, or an example. */
  useLayout(choice: LayoutChoice): void {
    this.checkLayout(choice);
    this.edits.record(this.design);
    this.note(choice);
  }

  /** Makes a picture the profile's. Changes in a row with the same `gesture` are undone together. */
  keepPicture(content: readonly string[], gesture?: unknown): void {
    this.edits.record(this.design, gesture);
    this.sources.openProfile().change({ content });
  }

  /** `show` puts a picture on the glass, and returns whether that was accepted. Gives what has changed. */
  stepEdits(
    direction: 'undo' | 'redo',
    show: (content: readonly string[]) => boolean,
  ): 'picture' | 'layout' | undefined {
    const present = this.design;
    this.edits.step(direction, present, ({ content, text, ...choice }) => {
      this.checkLayout(choice);
      if (content !== present.content && !show(content)) return false;
      this.sources.openProfile().change({ content, glass: { ...this.notes, ...choice } });
      this.update({ text });
      return true;
    });
    const { content, layout, example } = this.design;
    if (content !== present.content) return 'picture';
    return layout !== present.layout || example !== present.example ? 'layout' : undefined;
  }

  update(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
  }

  /** A pin table that is being imported stays, as it may be meant for the next module. */
  forgetModule(): void {
    const { pinTable, pinRoles, board } = this.work;
    this.work = { ...NO_WORK, pinTable, pinRoles, board };
    this.edits.clear();
  }

  private get design(): Design {
    const { content, glass } = this.sources.openProfile().profile;
    return { content, layout: glass.layout, example: glass.example, text: this.work.text };
  }

  /** Refuses a layout that wires a backlight output to the glass, where it would put DC. */
  private checkLayout(choice: LayoutChoice): void {
    const module = { ...this.sources.form(), settings: this.sources.settings() };
    const segments = glassSegmentsOf(module, { ...this.notes, ...choice });
    const harm = outputOnGlass(outputsOnGlass(module.chip, module.settings.fields, segments));
    if (harm) throw new Refusal(`${harm.message} Change its mode under Backlight first.`);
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
