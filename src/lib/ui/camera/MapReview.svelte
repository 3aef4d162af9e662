<!-- @component A mapped glass over its photograph, to turn, correct and accept. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { untrack } from 'svelte';
  import { writeLayout } from '../../files/layouts/file.ts';
  import { misfit, type Layout } from '../../glass/layout.ts';
  import { isSameCell, lighting, type Cell } from '../../glass/picture.ts';
  import { summaryOf } from '../../glass/summary.ts';
  import { showPicture } from '../../procedures/show-picture.ts';
  import { download } from '../browser/download.ts';
  import ConfirmButton from '../controls/ConfirmButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Section from '../controls/Section.svelte';
  import UndoButtons from '../controls/UndoButtons.svelte';
  import { RunningTask } from '../state/running-task.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CellEditor from './CellEditor.svelte';
  import { mapping } from './mapping.svelte.ts';
  import MarkedPhoto, { type PhotoMark } from './MarkedPhoto.svelte';
  import { reviewedCells, sampleOf, type Reviewed } from './review.ts';
  import type { Station } from './station.svelte.ts';
  import WhichWayUp from './WhichWayUp.svelte';

  /** There is no station while nothing is connected. */
  const { station }: { station?: Station } = $props();
  const { connection, glassState } = $derived(workspace);
  const { proposal, layout, madeOn } = $derived(mapping);
  const isOfOtherModule = $derived(
    madeOn !== undefined &&
      (madeOn.openProfile.key !== workspace.workbench.openProfile.key ||
        madeOn.virtual !== workspace.form.virtual),
  );
  const sighting = $derived(proposal?.sighting);
  const cells = $derived(layout && sighting ? reviewedCells(layout, sighting) : []);
  const around = $derived(sighting?.spots.flatMap(({ rings }) => rings) ?? []);
  const sample = $derived(layout && sampleOf(layout));
  const phase = $derived(connection?.view.phase);
  const isLive = $derived(
    phase === 'running' &&
      !isOfOtherModule &&
      layout !== undefined &&
      !misfit(layout, glassState.frame),
  );

  let chosen = $state.raw<Cell>();
  const task = new RunningTask();
  $effect(() => void ((station?.isBusy || sighting) && task.clear()));

  /** More names than these would hide the picture. */
  const MOST_LABELS = 130;
  const COLOURS = {
    even: '#12b886',
    odd: '#339af0',
    icon: '#ff922b',
    leftOut: '#868e96',
    chosen: '#f03e8c',
  };

  function markOf({ cell, rings, part, keys, title }: Reviewed): PhotoMark {
    if (part?.kind === 'matrix') return { rings, title, colour: COLOURS.odd };
    const isStressed = isSameCell(cell, chosen);
    const kind = part?.kind === 'icon' ? 'icon' : Number(part?.name) % 2 === 0 ? 'even' : 'odd';
    const strokeLabel = cells.length <= MOST_LABELS || isStressed ? keys[0] : undefined;
    return {
      rings,
      title,
      isStressed,
      colour: COLOURS[isStressed ? 'chosen' : part ? kind : 'leftOut'],
      label: part?.kind === 'icon' ? part.name : strokeLabel,
      isLabelAbove: kind === 'icon',
      onclick: () => (chosen = isStressed ? undefined : cell),
    };
  }

  // The real glass shows the sample through the proposed layout, or else the chosen element alone.
  const isShowing = $derived(isLive && !station?.isBusy && !station?.isOutlining);
  $effect(() => {
    const picture = chosen ? lighting([chosen]) : sample?.picture;
    const live = connection;
    if (!isShowing || !picture || !live) return;
    const leaving = new AbortController();
    untrack(() => {
      const signal = AbortSignal.any([leaving.signal, live.beginBackgroundLoan()]);
      // It always ends in a rejection, and the view reports a failure on the bus.
      showPicture(live.session, 'the check of the map', picture, signal).catch(() => undefined);
    });
    return () => leaving.abort();
  });
  const isSampleShown = $derived(isLive && connection?.view.picture === sample?.picture);

  const accept = (accepted: Layout): Promise<boolean> =>
    task.run(async () => {
      const problem = misfit(accepted, glassState.frame);
      if (problem)
        throw new Error(
          `${problem} Choose the module with which the run was taken, or save the layout.`,
        );
      glassState.useLayout({ layout: accepted, example: undefined });
      glassState.note({ rest: sighting?.isNegative ? 'black' : 'white' });
      if (madeOn && !isOfOtherModule) {
        const text = [`Found ${summaryOf(accepted)}.`, ...(proposal?.warnings ?? [])].join(' ');
        const result = sighting?.isVerified ? 'passed' : 'unconfirmed';
        workspace.workbench.progress.noteCheck('camera-map', { result, text });
      }
      mapping.discard();
      chosen = undefined;
      return { tone: 'good', text: `The layout has been taken, with ${summaryOf(accepted)}.` };
    });

  function discard(): void {
    mapping.discard();
    task.clear();
  }

  function reveal(element: HTMLElement): void {
    void sighting;
    chosen = undefined;
    // The progress bar above has to be gone first.
    requestAnimationFrame(() => element.scrollIntoView({ block: 'start', behavior: 'smooth' }));
  }
</script>

{#if proposal && layout}
  <div {@attach reveal}>
    <Section title="Check the map">
      {#snippet actions()}
        <ConfirmButton
          label="Discard"
          confirmation="Confirm discard"
          asks={mapping.corrections.length > 0}
          onconfirm={discard}
        />
        <button onclick={() => download('layout.json', writeLayout(layout), 'application/json')}>
          Save the layout
        </button>
        {#if isOfOtherModule}
          <ConfirmButton
            label="Use it here"
            confirmation="Use it unchecked"
            onconfirm={() => accept(layout)}
          />
        {:else}
          <button class="primary" onclick={() => accept(layout)}>Use this layout</button>
        {/if}
      {/snippet}
      {#if task.notice}<Notice {...task.notice} />{/if}
      <p>
        Found {summaryOf(layout)}.
        <span class="dim">
          {#if !madeOn}
            It comes from a saved run, and has not been checked on this module.
          {:else if !isOfOtherModule && proposal.sighting.isVerified}
            Checked with new test patterns.
          {/if}
        </span>
      </p>
      {#if madeOn && isOfOtherModule}
        <Notice
          tone="busy"
          text={`This map was made of "${madeOn.openProfile.profile.name}"${madeOn.virtual ? ', on the virtual bench' : ''}. It has not been checked on this module.`}
        />
      {/if}
      {#each proposal.warnings as text (text)}<Notice tone="busy" {text} />{/each}
      <MarkedPhoto
        photo={proposal.photo}
        {around}
        marks={cells.map(markOf)}
        label="The glass with all elements on, and the outline of each"
      />
      <WhichWayUp {proposal} shownText={isSampleShown ? sample?.text : undefined} />
      <CellEditor
        {layout}
        cells={cells.filter(({ part }) => part?.kind !== 'matrix')}
        bind:chosen
      />
    </Section>
  </div>
{:else if task.notice}
  <Notice {...task.notice}>
    <UndoButtons onproblem={(text) => task.fail(text)} />
    {#if connection}<a href={resolve('/display')}>Type a text</a>{:else}<a href={resolve('/glass')}>
        Show the layout
      </a>{/if}
  </Notice>
{/if}

<style>
  div {
    scroll-margin-top: 8px;
  }
</style>
