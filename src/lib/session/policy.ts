/** Where the front ends differ on purpose. In all else, a session treats them alike. */
import type { ConfirmationId } from './preflight.ts';

export interface Policy {
  /** Whether the glass limit may be left out. The chip's own maximum then stands in for it. */
  readonly defaultsGlassLimit: boolean;
  /** What a person has to confirm before the adapter is opened. The rest is only warned of. */
  readonly confirms: readonly ConfirmationId[];
  /** Whether a person is asked to switch and set an external supply or clock. */
  readonly asksForTasks: boolean;
  /** Whether a module without a picture starts with a test picture, where a script's is blank. */
  readonly showsFirstLight: boolean;
  /** When a module that may be on is polled, beside a wait or a watch that was asked for. */
  readonly polls: 'always' | 'between-steps' | 'on-request';
  /**
   * Whether an adapter's dead-man switch is disarmed at a good end, so that it too leaves the module
   * as it is.
   */
  readonly disarmsAtEnd: boolean;
  /** What this front end calls the choices that a message may send its user to. */
  readonly names: {
    readonly glassLimit: string;
    readonly controlPins: string;
    readonly externalClock: string;
  };
}

const run: Policy = {
  defaultsGlassLimit: false,
  confirms: ['adapter-voltage'],
  asksForTasks: true,
  showsFirstLight: false,
  polls: 'between-steps',
  disarmsAtEnd: true,
  names: { glassLimit: '--max-vlcd', controlPins: '--pins', externalClock: '--clock external' },
};

export const POLICIES = {
  app: {
    defaultsGlassLimit: false,
    confirms: ['adapter-voltage', 'high-glass-limit'],
    asksForTasks: true,
    showsFirstLight: true,
    polls: 'always',
    disarmsAtEnd: false,
    names: {
      glassLimit: 'the glass limit',
      controlPins: 'the control pins',
      externalClock: 'an external clock',
    },
  },
  run,
  // Virtual time passes only during a step.
  simulate: { ...run, defaultsGlassLimit: true, asksForTasks: false, polls: 'on-request' },
  library: {
    defaultsGlassLimit: false,
    confirms: [],
    asksForTasks: false,
    showsFirstLight: false,
    polls: 'on-request',
    disarmsAtEnd: false,
    names: {
      glassLimit: 'maxVlcdVolts',
      controlPins: 'controlPins',
      externalClock: "clock: 'external'",
    },
  },
} as const satisfies Record<string, Policy>;
