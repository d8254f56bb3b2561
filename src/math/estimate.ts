/** A statistical estimate with its standard error, both in the same unit. */
export interface Estimate {
  readonly value: number;
  readonly se: number;
}

/** Whether a difference is less than two standard errors, and so may be chance. */
export function isWithinNoise({ value, se }: Estimate): boolean {
  return Math.abs(value) < 2 * se;
}
