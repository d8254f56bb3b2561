/** A statistical estimate with its standard error, both in the same unit. */
export interface Estimate {
  readonly value: number;
  readonly se: number;
}
