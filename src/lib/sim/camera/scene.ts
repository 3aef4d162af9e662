/** The conditions under which the virtual camera sees the glass. All figures are our own guesses. */
import type { Point } from '../../glass/outlines.ts';

export interface Scene {
  readonly width: number;
  readonly height: number;
  /** The glass's share of the picture's width, and how far its centre is moved, in pixels. */
  readonly share: number;
  readonly shift: Point;
  readonly turnDegrees: number;
  /** How much nearer one end of the glass looks than the other. */
  readonly keystone: number;
  readonly blurPixels: number;
  readonly noiseLevels: number;
  readonly toneCurve: 'srgb' | 's-shaped';
  /** The share of the light that a lit element takes away; on negative glass, that an unlit one does. */
  readonly darkness: number;
  readonly isNegative: boolean;
  /** An element's shadow on the reflector, as a share of its darkness. */
  readonly shadow: number;
  /** The brightest part of a reflection, against the bare glass. */
  readonly glare: number;
  /** Shares by which the light changes: across the picture, with time, in moving shade, in a lamp's bands. */
  readonly slope: number;
  readonly drift: number;
  readonly shade: number;
  readonly bands: number;
  /** The camera's trembling, and how far it creeps in ten seconds. */
  readonly jitterPixels: number;
  readonly creepPixels: number;
  /** The time in which the liquid gets 90 % of the way to off. It switches on faster. */
  readonly responseMs: number;
  /** From the exposure until the frame arrives. */
  readonly latencyMs: number;
  readonly seed: number;
}

export const TYPICAL_SCENE: Scene = {
  width: 640,
  height: 480,
  share: 0.8,
  shift: [0, 0],
  turnDegrees: 4,
  keystone: 0.15,
  blurPixels: 1,
  noiseLevels: 2.5,
  toneCurve: 'srgb',
  darkness: 0.8,
  isNegative: false,
  shadow: 0.3,
  glare: 0.15,
  slope: 0.4,
  drift: 0.03,
  shade: 0.02,
  bands: 0.01,
  jitterPixels: 0.15,
  creepPixels: 0.5,
  responseMs: 200,
  latencyMs: 100,
  seed: 1,
};

export const HARSH_SCENE: Scene = {
  ...TYPICAL_SCENE,
  width: 1280,
  height: 720,
  share: 0.65,
  turnDegrees: 12,
  keystone: 0.35,
  blurPixels: 1.5,
  noiseLevels: 5,
  toneCurve: 's-shaped',
  darkness: 0.55,
  shadow: 0.55,
  glare: 0.6,
  slope: 0.65,
  drift: 0.12,
  shade: 0.1,
  bands: 0.05,
  jitterPixels: 0.5,
  creepPixels: 2.5,
  responseMs: 300,
  latencyMs: 150,
};
