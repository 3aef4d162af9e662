<!--
@component The box of every number field. It is a text box, because the browser's own number box
drops the keys that it does not like: in English, "8,5" becomes 85 and "0x85" becomes 85.
-->
<script lang="ts" module>
  import type { Quantity } from '../../numbers/quantities.ts';

  export interface NumberProps {
    quantity: Quantity;
    /** `undefined` and NaN leave the box empty. */
    value: number | undefined;
    /** What the arrow keys add or take away, within `min` and `max`. */
    step?: number;
    min?: number;
    max?: number;
    format?: (value: number) => string;
    placeholder?: string | undefined;
    disabled?: boolean;
    /**
     * For forms: called on every keystroke, with NaN for text that is not a number and `undefined`
     * for an empty box.
     */
    oninput?: (value: number | undefined) => void;
    /**
     * For values that take effect at once: called with a valid number on Enter, on an arrow key, or
     * on leaving the box.
     */
    oncommit?: (value: number) => void;
    /** Called when an empty box is committed. Without it, the box shows `value` again. */
    onclear?: () => void;
  }
</script>

<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { tidy } from '../../numbers/format.ts';
  import { readNumber } from '../../numbers/read.ts';

  interface Props extends NumberProps {
    attributes: HTMLInputAttributes;
    /** Why the text is not a number. The parent shows this beside the box. */
    problem?: string | undefined;
  }
  let {
    quantity,
    value,
    step = 1,
    min = 0,
    max = Infinity,
    format = String,
    placeholder,
    disabled = false,
    oninput,
    oncommit,
    onclear,
    attributes,
    problem = $bindable(),
  }: Props = $props();

  const DIRECTIONS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

  /** What the user has typed. It is discarded when `value` is changed from elsewhere. */
  let typed = $state.raw<{ text: string; whileValue: number | undefined }>();
  $effect.pre(() => {
    if (typed && !Object.is(typed.whileValue, value)) typed = undefined;
  });

  const isEmpty = $derived(value === undefined || Number.isNaN(value));
  const text = $derived(typed?.text ?? (isEmpty ? '' : format(value ?? NaN)));
  const reading = $derived(text.trim() ? readNumber(text, quantity) : undefined);
  $effect(() => void (problem = typed && reading?.problem));

  function type(text: string): void {
    const number = text.trim() ? (readNumber(text, quantity).value ?? NaN) : undefined;
    oninput?.(number);
    typed = { text, whileValue: value };
  }

  /**
   * Commits the typed number. The box then shows `value` again, so a refused number does not stay
   * in it.
   */
  function commit(): void {
    if (!oncommit || !typed || reading?.problem) return;
    const number = reading?.value;
    typed = undefined;
    if (number === undefined) onclear?.();
    else oncommit(number);
  }

  function onkeydown(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape' && oncommit) typed = undefined;
    if (!direction) return;
    event.preventDefault();
    if (reading?.value === undefined) return;
    // A number far outside the range is a typing mistake, which must not be clamped to a valid
    // value.
    const isInRange = reading.value >= min - step && reading.value <= max + step;
    const stepped = tidy(reading.value + direction * step);
    if (isInRange) type(format(Math.min(max, Math.max(min, stepped))));
    commit();
  }
</script>

<input
  {...attributes}
  type="text"
  role="spinbutton"
  autocomplete="off"
  spellcheck="false"
  aria-valuenow={reading?.value}
  {placeholder}
  {disabled}
  bind:value={() => text, type}
  onblur={commit}
  {onkeydown}
/>
