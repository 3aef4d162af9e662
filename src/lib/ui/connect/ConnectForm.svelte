<script lang="ts">
  import type { Diagnosis } from '../../bench/diagnosis.ts';
  import type { FoundAddress } from '../../bench/scan.ts';
  import Notice from '../controls/Notice.svelte';
  import type { TaskNotice } from '../state/running-task.svelte.ts';
  import { NOT_CHOSEN, NOT_WARNED, workspace } from '../state/workspace.svelte.ts';
  import { scanAddresses } from './address-scan.ts';
  import Doctor from './Doctor.svelte';
  import Firmware from './Firmware.svelte';
  import { needsWarning, withSetup } from './form.ts';
  import LinkFields from './LinkFields.svelte';
  import MissingApis from './MissingApis.svelte';
  import ModuleFields from './ModuleFields.svelte';
  import NewModuleButton from './NewModuleButton.svelte';
  import PinFields from './PinFields.svelte';
  import ScanResults from './ScanResults.svelte';

  const { form, connection, task } = $derived(workspace);
  const { busy, notice } = $derived(task);
  const isLocked = $derived(busy || Boolean(connection));
  let tried = $state(false);
  let scanned = $state.raw<FoundAddress[] | Diagnosis>();

  // A scan's results are dropped when another adapter is chosen.
  const adapterKey = $derived(`${form.adapter.id} ${form.virtual}`);
  $effect(() => {
    void adapterKey;
    scanned = undefined;
  });

  async function connect(): Promise<TaskNotice | undefined> {
    tried = true;
    scanned = undefined;
    return workspace.connect();
  }

  async function scan(recoversFirst = false): Promise<TaskNotice | undefined> {
    scanned = undefined;
    if (needsWarning(form)) return NOT_WARNED;
    scanned = await scanAddresses(form, recoversFirst);
    if (!Array.isArray(scanned)) return scanned ? undefined : NOT_CHOSEN;
    const fitting = scanned
      .filter(({ candidates }) => candidates.includes(form.chip))
      .map((it) => it.address);
    const [address] = fitting;
    if (address !== undefined && !fitting.includes(form.setup.address))
      workspace.form = withSetup(form, { address });
  }

  async function disconnect(): Promise<undefined> {
    const asks = connection?.view.mayBeOn && connection.view.phase !== 'lost';
    if (asks && !confirm('The display may be on. Disconnect anyway?')) return;
    await workspace.disconnect();
  }
</script>

<form
  class="stack"
  novalidate
  onsubmit={(event) => {
    event.preventDefault();
    if (!isLocked) task.run(connect);
  }}
>
  <div class="row">
    <span class="module"><b>{workspace.profile.name}</b></span>
    <NewModuleButton {task} />
    {#if workspace.workbench.hasUnsoundEdits}<span class="small unsaved">Not saved yet</span>{/if}
    <div class="row push">
      {#if connection}
        <span class="small dim">Disconnect to change the settings.</span>
        <button type="button" disabled={busy} onclick={() => task.run(disconnect)}>
          Disconnect
        </button>
      {:else}
        {#if form.setup.bus === 'i2c'}
          {#if form.setup.ignoreAck}<span class="dim">To scan, switch Ignore ACK off.</span>{/if}
          <button
            type="button"
            disabled={busy || form.setup.ignoreAck}
            onclick={() => task.run(scan)}
          >
            Scan addresses
          </button>
        {/if}
        <button class="primary" disabled={busy}>{busy ? 'Working…' : 'Connect'}</button>
      {/if}
    </div>
  </div>
  <MissingApis />
  {#if notice}
    <Notice {...notice} />
    {#if notice.obstacle}<Doctor obstacle={notice.obstacle} kind={form.adapter} />{/if}
  {/if}
  {#if !form.virtual && !connection && notice?.obstacle !== 'not-chosen'}<Doctor
      kind={form.adapter}
    />{/if}
  {#if Array.isArray(scanned)}
    <ScanResults bind:form={workspace.form} found={scanned} />
  {:else if scanned}
    <Notice tone="bad" text={scanned.text}>
      {#if scanned.recoverable}
        <button type="button" onclick={() => task.run(() => scan(true))}>Recover the bus</button>
      {/if}
    </Notice>
  {/if}

  <fieldset class="card stack" disabled={isLocked} aria-labelledby="link">
    <h2 id="link">Adapter and chip</h2>
    <LinkFields bind:form={workspace.form} />
  </fieldset>
  {#if form.adapter.pinChoice}
    <PinFields bind:form={workspace.form} disabled={isLocked} />
  {/if}
  {#if form.adapter.firmware && !connection}
    <Firmware kind={form.adapter} firmware={form.adapter.firmware} {task} />
  {/if}
  <fieldset class="card stack" disabled={isLocked} aria-labelledby="module">
    <h2 id="module">Supplies and glass</h2>
    <ModuleFields bind:form={workspace.form} glass={workspace.profile.glass} {tried} />
  </fieldset>
</form>

<style>
  .unsaved {
    color: var(--busy);
  }
  .module {
    overflow-wrap: anywhere;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    gap: 8px;
  }
</style>
