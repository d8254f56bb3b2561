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

/** (Φ(x + dx) − Φ(x)) / dx, without the cancellation of a small dx; φ(x) at dx = 0. */
export function normalCdfSlope(x: number, dx: number): number {
  const middle = x + dx / 2;
  if (Math.abs(dx) * (1 + Math.abs(middle)) < 0.01) {
    const square = middle * middle;
    const series = 1 + (dx ** 2 * (square - 1)) / 24 + (dx ** 4 * (square * (square - 6) + 3)) / 1920;
    return normalPdf(middle) * series;
  }
  return (middle < 0 ? normalCdf(x + dx) - normalCdf(x) : normalCdf(-x) - normalCdf(-x - dx)) / dx;
}
