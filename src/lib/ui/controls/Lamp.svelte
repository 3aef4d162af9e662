<!-- @component A status lamp. Its tone sets its shape as well as its colour. -->
<script lang="ts">
  import type { Tone } from '../../monitor/tone.ts';

  const { tone }: { tone: Tone } = $props();
</script>

<span class={tone} aria-hidden="true"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 9px;
    height: 9px;
    border: 1.5px solid var(--edge);
    border-radius: 50%;
  }
  .good {
    border-color: var(--good);
    background: var(--good);
  }
  .busy {
    border-color: var(--busy);
    background: linear-gradient(90deg, var(--busy) 50%, transparent 50%);
  }
  .bad {
    border-color: var(--bad);
    border-radius: 1px;
    rotate: 45deg;
    background: var(--bad);
  }
</style>
