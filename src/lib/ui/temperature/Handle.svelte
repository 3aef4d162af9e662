<!-- @component A point on a plot that moves up and down, by pointer or by arrow keys. -->
<script lang="ts">
  interface Props {
    left: string;
    bottom: string;
    label: string;
    value: number;
    valueText: string;
    /** Called with the pointer's height, as a fraction of the plot's height. */
    ondrag: (share: number) => void;
    onstep: (direction: number) => void;
    onhold: (isHeld: boolean) => void;
  }
  const { left, bottom, label, value, valueText, ondrag, onstep, onhold }: Props = $props();

  const DIRECTIONS: Record<string, number> = {
    ArrowUp: 1,
    ArrowRight: 1,
    ArrowDown: -1,
    ArrowLeft: -1,
  };

  function move({
    currentTarget,
    pointerId,
    clientY,
  }: PointerEvent & { currentTarget: HTMLElement }): void {
    const area = currentTarget.parentElement?.getBoundingClientRect();
    if (area && currentTarget.hasPointerCapture(pointerId))
      ondrag((area.bottom - clientY) / area.height);
  }

  function step(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    onstep(direction);
  }
</script>

<div
  role="slider"
  tabindex="0"
  aria-label={label}
  aria-orientation="vertical"
  aria-valuenow={value}
  aria-valuetext={valueText}
  title="{label}: {valueText}"
  style:left
  style:bottom
  onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
  onpointermove={move}
  ongotpointercapture={() => onhold(true)}
  onlostpointercapture={() => onhold(false)}
  onkeydown={step}
></div>

<style>
  div {
    position: absolute;
    width: 16px;
    aspect-ratio: 1;
    border: 3px solid var(--accent);
    border-radius: 50%;
    background: var(--panel);
    translate: -50% 50%;
    cursor: ns-resize;
    touch-action: none;
  }
  div:hover {
    background: var(--accent);
  }
</style>
