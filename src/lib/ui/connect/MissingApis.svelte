<script lang="ts">
  import { API_NAMES, missingApis } from '../../devices/browser.ts';
  import Notice from '../controls/Notice.svelte';

  const missing = missingApis().map((api) => API_NAMES[api]);
  const names = `${new Intl.ListFormat('en-GB').format(missing)} ${missing.length > 1 ? 'are' : 'is'}`;
  const advice = isSecureContext
    ? 'Open this page in Chrome or Edge to use every adapter.'
    : 'Adapters need Chrome or Edge, and a page served from localhost or over HTTPS.';
</script>

{#if missing.length > 0}
  <Notice tone="busy" text="{names} not available here. {advice} The virtual bench still works." />
{/if}
