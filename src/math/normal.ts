import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

const { exp, sqrt, PI, SQRT2 } = Math;
const DENSITY_AT_ZERO = 1 / sqrt(2 * PI);

/** φ(x), the standard normal density. */
export function normalPdf(x: number): number {
  return DENSITY_AT_ZERO * exp(-0.5 * x * x);
}

/** Φ(x), with full relative accuracy in the lower tail. */
export function normalCdf(x: number): number {
  return 0.5 * erfc(-x / SQRT2);
}

/** Φ⁻¹(p) for p in [0, 1]; infinite at the ends. */
export function normalQuantile(p: number): number {
  return -SQRT2 * erfcinv(2 * p);
}
