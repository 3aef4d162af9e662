/** The values from one to another, both included. */

export interface Range {
  readonly min: number;
  readonly max: number;
}
