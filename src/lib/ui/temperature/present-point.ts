import { presentVolts } from '../../monitor/readouts.ts';
import type { CurvePoint } from '../../planning/compensation-fit.ts';
import type { AppConnection } from '../state/connection.svelte.ts';

/** The chip's temperature, while it is running and has been read. */
export const presentCelsius = ({ view }: AppConnection): number | undefined =>
  view.phase === 'running' ? view.readings.temperature?.celsius : undefined;

/** Adds the present temperature and V_LCD to the fit. It replaces any point within 1 °C of it. */
export function addPresentPoint(connection: AppConnection): CurvePoint | undefined {
  const { form, view, glassState } = connection;
  const celsius = presentCelsius(connection);
  const volts = presentVolts(form.chip, form.setup, view);
  if (celsius === undefined || volts === undefined) return undefined;
  const point = { celsius: Number(celsius.toFixed(1)), volts: Number(volts.toFixed(2)) };
  const others = (glassState.notes.points ?? []).filter((it) => Math.abs(it.celsius - celsius) > 1);
  glassState.note({ points: [...others, point].sort((a, b) => a.celsius - b.celsius) });
  glassState.update({ voltageTable: undefined });
  return point;
}
