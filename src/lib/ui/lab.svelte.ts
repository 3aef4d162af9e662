/** The module's glass as the pages need it: its layout, its liquid, and work on them that is under way. */
import { drivenFrameOf, targetRegisters, type Settings } from '../chips/settings.ts';
import { STRAIGHT } from '../files/pin-layout.ts';
import { examplesOf, layoutAmong, type GlassNotes } from '../files/profile/profile.ts';
import type { Layout } from '../glass/layout.ts';
import { liquidFor, type Liquid, type Rest } from '../glass/optics.ts';
import type { Frame } from '../glass/picture.ts';
import type { Form } from './connect/form.ts';
import type { Draft } from './profiles/draft.svelte.ts';

export class Lab {
  /** A virtual glass that is wired otherwise than the layout says, to practise mapping on. */
  scrambled = $state.raw<Layout>();
  /** The user's layout that a new one has displaced. */
  displaced = $state.raw<Layout>();
  /** Two settings to switch between. */
  rivals = $state.raw<{ A?: Settings; B?: Settings }>({});
  pinTable = $state('');
  board = $state.raw(STRAIGHT);
  text = $state('');

  readonly frame: Frame;
  readonly examples: readonly [Layout, ...Layout[]];
  readonly layout: Layout;

  constructor(
    private readonly form: Form,
    private readonly draft: Draft,
    settings: () => Settings,
  ) {
    const { chip, setup } = form;
    // By way of numbers, so that nothing is drawn anew for a change of V_LCD.
    const { segments, backplanes } = $derived(drivenFrameOf(chip, setup, settings()));
    this.frame = $derived({ segments, backplanes });
    this.examples = $derived(examplesOf(form, this.frame));
    this.layout = $derived(layoutAmong(this.examples, this.notes));
  }

  get notes(): GlassNotes {
    return this.draft.glass;
  }

  get liquid(): Liquid {
    return this.notes.liquid ?? madeUpLiquid(this.form);
  }

  get rest(): Rest {
    return this.notes.rest ?? 'white';
  }

  note(changes: GlassNotes): void {
    this.draft.glass = { ...this.notes, ...changes };
  }

  adopt(layout: Layout): void {
    this.displaced = this.notes.layout;
    this.note({ layout, example: undefined });
  }
}

/** Made for the multiplex rate that was chosen, at the ordinary V_LCD. */
function madeUpLiquid({ chip, setup, settings }: Form): Liquid {
  const { bias } = chip.display;
  const ordinaryBias = bias ? { [bias]: chip.ordinary[bias] ?? 0 } : {};
  const drive = chip.display.drive(targetRegisters(chip, setup, settings).with(ordinaryBias));
  const exact = liquidFor(drive ?? { backplanes: 1, biasLevels: 1 }, chip.vlcdVolts.ordinary);
  return {
    offThresholdVolts: Number(exact.offThresholdVolts.toFixed(2)),
    onThresholdVolts: Number(exact.onThresholdVolts.toFixed(2)),
  };
}
