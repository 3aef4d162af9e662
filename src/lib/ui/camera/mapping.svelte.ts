/** A glass that the camera has mapped, until the user accepts or discards it. It needs no connection. */
import { browser } from '$app/environment';
import {
  corrected,
  correctionProblem,
  partWith,
  type Correction,
} from '../../glass/corrections.ts';
import type { Layout } from '../../glass/layout.ts';
import { mapGlass, proposalFrom, type Proposal } from '../../procedures/camera/map-glass.ts';
import type { Orientation } from '../../vision/naming/orientation.ts';
import type { OpenProfile } from '../state/open-profile.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import type { Station } from './station.svelte.ts';
import { workerAnalysis } from './worker-analysis.ts';

class Mapping {
  proposal = $state.raw<Proposal>();
  /** The module on which the proposal was mapped. A saved run has none. */
  madeOn = $state.raw<{ openProfile: OpenProfile; virtual: boolean }>();
  corrections = $state.raw<readonly Correction[]>([]);

  /** The proposed layout, with the corrections. */
  readonly layout: Layout | undefined = $derived(
    this.proposal && this.corrections.reduce(correctedIfSound, this.proposal.layout),
  );

  map(station: Station): Promise<void> {
    return station.run('map', async (job) => {
      const { session, openProfile, form } = station.connection;
      const proposal = await mapGlass(session, job);
      this.review(proposal, { openProfile, virtual: form.virtual });
      return undefined;
    });
  }

  /** Maps the last run that was taken or opened. If it is refused, the earlier proposal stays. */
  async propose(): Promise<void> {
    this.review(await proposalFrom(workerAnalysis), undefined);
  }

  private review(proposal: Proposal, madeOn: Mapping['madeOn']): void {
    this.proposal = proposal;
    this.madeOn = madeOn;
    // Names that the icons have been given before still hold, in the layout in use or in the last review.
    const { layout } = proposal;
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
    const map = await workerAnalysis.map(orientation);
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
