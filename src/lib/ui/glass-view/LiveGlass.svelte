<script lang="ts">
  import { externalClockHz } from '../../model/setup.ts';
  import { isDriving } from '../../model/visible-cells.ts';
  import { backlightOf } from '../backlight/colour.ts';
  import type { AppConnection } from '../state/connection.svelte.ts';
  import { virtualImage, warmed, writtenImage } from './glass-image.ts';
  import GlassView from './GlassView.svelte';
  import type { CellGrid } from './paint.ts';
  import type { Touch } from './touch.ts';

  interface Props {
    connection: AppConnection;
    touch?: Touch;
    isMarked?: CellGrid['isMarked'];
  }
  const { connection, touch, isMarked }: Props = $props();
  const { form, module, view, glassState } = $derived(connection);
  const { chip, setup } = $derived(form);

  /** The glass changes by itself while it blinks, and while the virtual pump ramps. */
  const REFRESH_MS = 50;
  let secondHalf = $state(false);
  let volts = $state(0);
  let isDriven = $state(false);
  let backlight = $state<string>();
  $effect(() => {
    const timer = setInterval(() => {
      const now = module?.view();
      const { registers } = (now ?? view).state;
      const hz = chip.display.blink?.hz(registers, externalClockHz(setup)) ?? 0;
      secondHalf = ((performance.now() / 1000) * hz) % 1 >= 0.5;
      volts = now?.vlcdVolts ?? 0;
      isDriven = now?.driven ?? false;
      backlight =
        chip.outputs && isDriving(chip, registers)
          ? backlightOf(chip.outputs, registers)
          : undefined;
    }, REFRESH_MS);
    return () => clearInterval(timer);
  });

  const image = $derived.by(() => {
    if (!module) return writtenImage(chip, view, secondHalf);
    // The virtual module is not reactive, so depend on values that change whenever it does.
    void [view, volts, isDriven];
    return virtualImage(
      chip,
      warmed(glassState.liquid, connection.celsius),
      module.view(),
      secondHalf,
      glassState.notes.liquid !== undefined,
    );
  });
  const layout = $derived(glassState.scrambled ?? glassState.layout);
  const isExample = $derived(glassState.examples.includes(layout));
</script>

<figure class="stack">
  <GlassView {layout} grid={{ ...image, isMarked }} {touch} rest={glassState.rest} {backlight} />
  <figcaption class="row small dim">
    <span>
      {module ? 'Virtual glass' : 'Drawn from the data sent'} · {isExample
        ? 'Example: '
        : ''}{layout.name}
    </span>
    <span>{image.caption}</span>
  </figcaption>
</figure>

<style>
  figure {
    gap: 4px;
  }
  figcaption {
    gap: 0 8px;
    justify-content: space-between;
  }
</style>
