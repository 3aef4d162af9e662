import type { CurvePoint } from '../../planning/compensation-fit.ts';
import { hasBand } from '../../planning/curve-verdict.ts';
import type { GlassState } from '../state/glass-state.svelte.ts';

/** Adds a point to the fit. It replaces any point within 1 °C of it, but keeps that one's Min and Max. */
export function addPoint(glassState: GlassState, point: CurvePoint): void {
  const { points = [] } = glassState.notes;
  const others = points.filter((it) => Math.abs(it.celsius - point.celsius) > 1);
  const replaced = points.find((it) => !others.includes(it) && hasBand(it));
  glassState.note({
    points: [...others, { ...replaced, ...point }].sort((a, b) => a.celsius - b.celsius),
  });
  glassState.update({ voltageTable: undefined });
}
