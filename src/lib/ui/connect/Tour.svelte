<!-- @component What cogbench does, in four pictures. -->
<script lang="ts">
  import Text from '../controls/Text.svelte';
  // The content security policy forbids the data: URLs that small pictures would become.
  import exporting from './pictures/export.svg?no-inline';
  import mapping from './pictures/map.svg?no-inline';
  import starting from './pictures/start-up.svg?no-inline';
  import tuning from './pictures/tune.svg?no-inline';

  const STEPS = [
    [starting, 'Start up', "Every byte is checked against the chip's rules before it is sent."],
    [mapping, 'Map the glass', 'From a pin table, by hand or with a webcam.'],
    [tuning, 'Tune', 'Set V_LCD for the best contrast, within the limit of your glass.'],
    [exporting, 'Export', 'Get a C header or an Arduino sketch with your settings.'],
  ];
</script>

<ol>
  {#each STEPS as [picture, title, text = ''], index (title)}
    <li>
      <img src={picture} alt="" width="200" height="96" />
      <strong>{index + 1}. {title}</strong>
      <p class="small dim"><Text {text} /></p>
    </li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 14px;
  }
  img {
    display: block;
    width: 100%;
    height: auto;
    margin-bottom: 8px;
    border: 1px solid var(--line);
    border-radius: 10px;
  }
  @media (width < 560px) {
    ol {
      grid-template-columns: 1fr 1fr;
    }
  }
</style>
