<!--
  @component Why a change was refused, and what goes on or waits elsewhere. It floats over the page, so
  that it is visible at any scroll position.
-->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { describeSafety } from '../../bench/safety-report.ts';
  import { STILL_TRYING } from '../../bench/switch-off.ts';
  import { SEQUENCE_TITLES } from '../../planning/sequences.ts';
  import Notice from '../controls/Notice.svelte';
  import { oneAct } from '../controls/one-act.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';

  const { connection }: { connection: AppConnection } = $props();
  const { refusal, backgroundWork } = $derived(connection);
  const { reminder, request } = $derived(connection.operator);
  const { chip, setup } = $derived(connection.bench);
  const { run, picture, isPictureUnwritten, switchOffTrouble } = $derived(connection.view);
  const isReportedByWizard = $derived(page.route.id === '/power' && run?.outcome?.kind !== 'done');
  const isOnCamera = $derived(page.route.id === '/camera');
  const isPoweringDown = $derived(connection.view.phase === 'stopping');
  const isWorkWaiting = $derived(request !== undefined && run?.waitingFor !== 'person');

  const dismiss = (): void => connection.dismissRefusal();
  afterNavigate(dismiss);
</script>

<div>
  {#if refusal}
    <section class="bad" aria-label="Refusal">
      <Notice tone="bad" text="Refused, and nothing was sent. {refusal}">
        <button onclick={dismiss}>Dismiss</button>
      </Notice>
    </section>
  {/if}
  {#if switchOffTrouble === 'retrying' || (switchOffTrouble && !isReportedByWizard)}
    <section class="bad" aria-label="Switching off">
      <Notice
        tone="bad"
        text={switchOffTrouble === 'retrying'
          ? `${STILL_TRYING}. The glass may still be driven.`
          : describeSafety(chip, setup, 'failed')}
      />
    </section>
  {/if}
  {#if reminder}
    <section class="bad" aria-label="Reminder">
      <Notice tone="bad" text={reminder}>
        <button onclick={() => connection.operator.remind(undefined)} {@attach oneAct}>OK</button>
      </Notice>
    </section>
  {/if}
  {#if isPictureUnwritten && !connection.borrower}
    <section class="bad" aria-label="Picture not written">
      <Notice tone="bad" text="The picture did not reach the chip, so the glass may show another.">
        <button onclick={() => connection.draw(picture)}>Write it again</button>
      </Notice>
    </section>
  {/if}
  <!-- A refusal may tell the user to stop the work, so it must not hide this. -->
  {#if run?.waitingFor === 'person' && page.route.id !== '/power' && !isOnCamera}
    <section aria-label="Waiting sequence">
      <Notice tone="busy" text="{SEQUENCE_TITLES[run.name]} is waiting for you.">
        <a href={resolve('/power')}>Go to Power</a>
      </Notice>
    </section>
  {:else if backgroundWork && !isOnCamera && !isPoweringDown}
    <section aria-label="Work in progress">
      <Notice
        tone="busy"
        text="{backgroundWork.text}{isWorkWaiting ? ' It is waiting for you.' : ''}"
      >
        {#if isWorkWaiting}<a href={resolve('/camera')}>Go to Camera</a>{/if}
        <button onclick={backgroundWork.stop}>Stop</button>
      </Notice>
    </section>
  {/if}
</div>

<style>
  div {
    grid-area: main;
    align-self: end;
    z-index: 1;
    margin: 0 28px;
  }
  section {
    margin-bottom: 10px;
    border: 1px solid var(--busy);
    border-radius: 9px;
    box-shadow: 0 4px 16px rgb(0 0 0 / 0.25);
  }
  .bad {
    border-color: var(--bad);
  }
</style>
