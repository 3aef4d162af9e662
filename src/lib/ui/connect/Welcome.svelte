<script lang="ts">
  import { resolve } from '$app/paths';
  import { ADAPTERS } from '../../adapters/registry.ts';
  import { CHIPS } from '../../chips/registry.ts';
  import { hasApi } from '../../devices/browser.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import MissingApis from './MissingApis.svelte';
  import Tour from './Tour.svelte';

  const usable = ADAPTERS.find(({ api }) => hasApi(api));

  function begin(virtual: boolean): void {
    workspace.workbench.begin((!virtual && usable) || ADAPTERS[0], virtual);
  }
</script>

<div class="stack welcome">
  <h1>From a new LCD module to working firmware</h1>
  <Tour />
  <MissingApis />
  <div class="ways">
    <button disabled={!usable} onclick={() => begin(false)}>
      <strong>Connect an adapter</strong>
      <span class="dim">A USB adapter, wired to your module over I²C or SPI.</span>
    </button>
    <button onclick={() => begin(true)}>
      <strong>Try the virtual bench</strong>
      <span class="dim">An emulated adapter and module. No hardware needed.</span>
    </button>
  </div>
  <p>
    New here? <a href={resolve('/manual/[name]', { name: 'tutorial' })}>Follow the tutorial</a>.
    Does your own firmware leave the glass blank?
    <a href={resolve('/decode')}>Decode a capture of its bus</a>.
  </p>
  <p class="small dim">
    For {CHIPS.filter(({ caveat }) => !caveat)
      .map(({ id }) => id)
      .join(', ')} and {CHIPS.filter(({ caveat }) => caveat).length} more chips from NXP and ROHM.
  </p>
</div>

<style>
  .welcome {
    max-width: 920px;
    margin: 7vh auto 0;
    gap: 22px;
  }
  h1 {
    font-size: clamp(1.4rem, 3.5vw, 1.9rem);
  }
  .ways {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 14px;
  }
  button {
    display: grid;
    gap: 4px;
    align-content: start;
    height: auto;
    padding: 18px;
    border: 2px solid var(--accent);
    border-radius: 10px;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
  strong {
    font-size: 1.12rem;
    color: var(--accent);
  }
</style>
