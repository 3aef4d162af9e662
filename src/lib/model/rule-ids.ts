/** The name of every rule. They appear in JSON output, so none may change. docs/chips.md explains them. */

/** Broken by what is sent. */
type TrafficRuleId =
  | 'chip-held'
  | 'clock-contention'
  | 'clock-rate'
  | 'compensation-idle'
  | 'display-before-otp'
  | 'display-before-pump'
  | 'display-before-ram'
  | 'double-select'
  | 'drive-unset'
  | 'frame-rate'
  | 'no-clock'
  | 'no-initialize'
  | 'other-address'
  | 'otp-wait'
  | 'output-on-glass'
  | 'partial-pointer'
  | 'pump-factor'
  | 'pump-with-external-vlcd'
  | 'pwm-flicker'
  | 'ram-before-multiplex'
  | 'ram-not-selected'
  | 'ram-overrun'
  | 'ram-pointer-unset'
  | 'ram-unused-bits'
  | 'reset-wait'
  | 'sleep-before-off'
  | 'spi-read-header'
  | 'spi-subaddress'
  | 'swap-while-on'
  | 'undefined-code'
  | 'undefined-opcode'
  | 'unreadable'
  | 'vlcd-below-range'
  | 'vlcd-below-vdd'
  | 'vlcd-limit'
  | 'vlcd-unknown';

/** Broken by what is read back. */
type ReadRuleId =
  'emc-code' | 'ram-mismatch' | 'status-invalid' | 'status-mismatch' | 'unexpected-reset';

/** Found only when a capture is decoded. */
type CaptureRuleId =
  | 'address-8-bit'
  | 'address-refused'
  | 'address-repeated'
  | 'bus-error'
  | 'continuation-bit'
  | 'data-refused'
  | 'display-never-on'
  | 'display-switched-off'
  | 'elements-forced'
  | 'no-traffic'
  | 'other-family'
  | 'pump-never-on'
  | 'ram-wrong-bank'
  | 'vlcd-never-set';

/** Found only in a capture of edges. */
type SignalRuleId =
  'chip-enable-polarity' | 'clock-too-fast' | 'line-stuck-low' | 'sample-rate-low' | 'spi-mode';

export type RuleId = TrafficRuleId | ReadRuleId | CaptureRuleId | SignalRuleId;
