<!-- @component Why a change was refused, and what goes on or waits elsewhere. It stays in view below the page. -->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { describeSafety } from '../../bench/safety-report.ts';
  import { STILL_TRYING } from '../../bench/switch-off.ts';
  import { SEQUENCE_TITLES } from '../../planning/sequences.ts';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import type { PlacePage } from './places.ts';

  const { connection, page }: { connection: AppConnection; page: PlacePage | undefined } = $props();
  const { refusal, backgroundWork, pausedWork } = $derived(connection);
  const { reminder, request } = $derived(connection.operator);
  const { chip, setup } = $derived(connection.bench);
  const { phase, run, picture, isPictureUnwritten, switchOffTrouble } = $derived(connection.view);
  const isOnPower = $derived(page?.path === '/power/');
  const isReportedByWizard = $derived(isOnPower && run && run.outcome?.kind !== 'done');
  const isWorkWaiting = $derived(request !== undefined && run?.waitingFor !== 'person');

  const dismiss = (): void => connection.dismissRefusal();
  afterNavigate(dismiss);
</script>

<div class="stack">
  {#if refusal}
    <section aria-label="Refusal">
      <Notice tone="bad" text="Refused, and nothing was sent. {refusal}">
        <button onclick={dismiss}>Dismiss</button>
      </Notice>
    </section>
  {/if}
  {#if switchOffTrouble === 'retrying'}
    <Notice tone="bad" text="{STILL_TRYING}. The glass may still be driven." />
  {:else if switchOffTrouble && !isReportedByWizard}
    <Notice tone="bad" text={describeSafety(chip, setup, 'failed')} />
  {/if}
  {#if reminder}
    <section aria-label="Reminder">
      <Notice tone="bad" text={reminder}>
        <button onclick={() => connection.operator.remind(undefined)} {@attach oneAct}>OK</button>
      </Notice>
    </section>
  {/if}
  {#if isPictureUnwritten && !connection.borrower}
    <Notice tone="bad" text="The picture did not reach the chip, so the glass may show another.">
      <button onclick={() => connection.draw(picture)}>Write it again</button>
    </Notice>
  {/if}
  {#if run?.waitingFor === 'person' && !isOnPower && !page?.usesCamera}
    <Notice tone="busy" text="{SEQUENCE_TITLES[run.name]} is waiting for you.">
      <a href={resolve('/power')}>Go to Power</a>
    </Notice>
  {:else if backgroundWork && !page?.usesCamera && phase !== 'stopping'}
    <section aria-label="Work in progress">
      <Notice
        tone="busy"
        text="{backgroundWork.text}{isWorkWaiting ? ' It is waiting for you.' : ''}"
      >
        {#if isWorkWaiting}<a href={resolve('/sweep')}>Go to the camera</a>{/if}
        <button onclick={backgroundWork.stop}>Stop</button>
      </Notice>
    </section>
  {:else if pausedWork}
    <Notice tone="busy" text={pausedWork.text}>
      <button onclick={pausedWork.stop}>Stop</button>
    </Notice>
  {/if}
</div>

<style>
  div {
    flex: none;
    gap: 6px;
    max-height: 50%;
    overflow-y: auto;
  }
  div:has(> :global(*)) {
    padding: 8px 18px;
    border-top: 1px solid var(--line);
  }
  @media print {
    div {
      display: none;
    }
  }
</style>
