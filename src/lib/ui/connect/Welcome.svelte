<script lang="ts">
  import { ADAPTERS } from '../../adapters/registry.ts';
  import { CHIPS } from '../../chips/registry.ts';
  import { hasApi } from '../../devices/browser.ts';
  import Text from '../controls/Text.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import MissingApis from './MissingApis.svelte';

  const usable = ADAPTERS.find(({ api }) => hasApi(api));

  function begin(virtual: boolean): void {
    workspace.begin((!virtual && usable) || ADAPTERS[0], virtual);
  }
</script>

<div class="stack welcome">
  <h1>Bring an LCD module up from the browser</h1>
  <p class="dim">
    <Text
      text="Step through start-up, tune V_LCD live, read temperature and status, and power down safely. Every byte is checked against the chip's rules before it leaves."
    />
  </p>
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
  <p class="small dim">
    For {CHIPS.filter(({ caveat }) => !caveat)
      .map(({ id }) => id)
      .join(', ')} and {CHIPS.filter(({ caveat }) => caveat).length} more chips from NXP and ROHM.
  </p>
</div>

<style>
  .welcome {
    max-width: 620px;
    margin: 12vh auto 0;
    gap: 16px;
  }
  h1 {
    font-size: 1.8rem;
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
