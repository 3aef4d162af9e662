/** A glass that the camera has mapped, until the user accepts or discards it. It needs no connection. */
import { browser } from '$app/environment';
import { proxy } from 'comlink';
import {
  corrected,
  correctionProblem,
  partWith,
  type Correction,
} from '../../glass/corrections.ts';
import type { Layout } from '../../glass/layout.ts';
import type { GlassMap } from '../../vision/naming/layout.ts';
import { UPRIGHT, type Orientation } from '../../vision/naming/orientation.ts';
import type { GreyPhoto } from '../../vision/image/photo.ts';
import type { Sighting } from '../../vision/mapping/sighting.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { analyse } from './analysis.ts';
import { savedRuns } from './saved-runs.svelte.ts';
import type { Station } from './station.svelte.ts';

export interface Proposal extends GlassMap {
  readonly sighting: Sighting;
  readonly photo: GreyPhoto;
  readonly orientation: Orientation;
}

class Mapping {
  proposal = $state.raw<Proposal>();
  corrections = $state.raw<readonly Correction[]>([]);

  /** The proposed layout, with the corrections. */
  readonly layout: Layout | undefined = $derived(
    this.proposal && this.corrections.reduce(correctedIfSound, this.proposal.layout),
  );

  map(station: Station): Promise<void> {
    return station.run('map', async ({ withRig, report }) => {
      await savedRuns.track(
        withRig((rig) => analyse((it) => it.takeRun(proxy(rig), rig.start, true))),
      );
      report({ text: 'Reading the pictures' });
      await this.propose();
      return undefined;
    });
  }

  /** Maps the last run that was taken or opened. If it is refused, the earlier proposal stays. */
  async propose(): Promise<void> {
    const sighted = await analyse((it) => it.sight());
    this.proposal = {
      ...sighted,
      ...(await analyse((it) => it.map(UPRIGHT))),
      orientation: UPRIGHT,
    };
    // Names that the icons have been given before still hold, in the layout in use or in the last review.
    const { layout } = this.proposal;
    const named = (workspace.glassState.notes.layout?.lines.flat() ?? []).flatMap(
      (part): Correction[] =>
        part.kind === 'icon' && part.cell && !/^T\d+$/.test(part.name)
          ? [{ cell: part.cell, role: { kind: 'icon', name: part.name } }]
          : [],
    );
    this.corrections = [...named, ...this.corrections].filter(
      ({ cell, role }) => role.kind === 'icon' && partWith(layout, cell)?.kind === 'icon',
    );
  }

  /** Strokes have other names the other way up, but icons keep theirs. */
  async turn(orientation: Orientation): Promise<void> {
    const map = await analyse((it) => it.map(orientation));
    this.proposal &&= { ...this.proposal, ...map, orientation };
    this.corrections = this.corrections.filter(({ role }) => role.kind !== 'stroke');
  }

  /** Gives the reason if the correction cannot be made. */
  correct(correction: Correction): string | undefined {
    const problem = this.layout && correctionProblem(this.layout, correction);
    if (!problem) this.corrections = [...this.corrections, correction];
    return problem;
  }

  undo(): void {
    this.corrections = this.corrections.slice(0, -1);
  }

  discard(): void {
    this.proposal = undefined;
    this.corrections = [];
  }
}

const correctedIfSound = (layout: Layout, correction: Correction): Layout =>
  correctionProblem(layout, correction) ? layout : corrected(layout, correction);

export const mapping = new Mapping();

if (browser)
  addEventListener('beforeunload', (event) => mapping.proposal && event.preventDefault());
