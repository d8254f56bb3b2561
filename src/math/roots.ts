import { unconverged } from "./unconverged";

const { abs, max, min, sqrt } = Math;
const MAX_STEPS = 300;

/**
 * A root of f between a and b, where f changes sign, to within `tolerance`. Chandrupatla's method: inverse quadratic
 * interpolation where the last three points allow it, bisection elsewhere. f may be infinite or jump.
 */
export function findRoot(f: (x: number) => number, a: number, b: number, tolerance: number): number {
  let fa = f(a);
  let fb = f(b);
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) * Math.sign(fb) < 0)) throw unconverged("A root search");

  let fraction = 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    const x = a + fraction * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) break;
    const sameSide = fx > 0 === fa > 0;
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) [b, fb] = [a, fa];
    [a, fa] = [x, fx];

    const best = abs(fa) < abs(fb) ? a : b;
    const margin = (tolerance / 2 + 2 * Number.EPSILON * abs(best)) / abs(b - a);
    if (fx === 0 || margin > 0.5) return best;

    const position = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    fraction =
      rise * rise < position && (1 - rise) ** 2 < 1 - position
        ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
    fraction = min(1 - margin, max(margin, fraction));
  }
  throw unconverged("A root search");
}

/** The root of a rising f, searched outward from `guess` in strides that double. */
export function findRisingRoot(f: (x: number) => number, guess: number, stride: number, tolerance: number): number {
  let near = guess;
  let fNear = f(near);
  const direction = fNear > 0 ? -1 : 1;
  for (let step = 0; step < 60; step++) {
    const far = near + direction * stride * 2 ** step;
    const fFar = f(far);
    if (direction * fFar >= 0)
      return findRoot((x) => (x === near ? fNear : x === far ? fFar : f(x)), near, far, tolerance);
    [near, fNear] = [far, fFar];
  }
  throw unconverged("A root search");
}

const GOLDEN = (sqrt(5) - 1) / 2;

/** Where f is least between a < b, for an f with one dip there. Golden-section search. */
export function findMinimum(f: (x: number) => number, a: number, b: number, tolerance: number): number {
  let left = b - GOLDEN * (b - a);
  let right = a + GOLDEN * (b - a);
  let fLeft = f(left);
  let fRight = f(right);
  while (b - a > tolerance) {
    if (fLeft < fRight) {
      [b, right, fRight] = [right, left, fLeft];
      left = b - GOLDEN * (b - a);
      fLeft = f(left);
    } else {
      [a, left, fLeft] = [left, right, fRight];
      right = a + GOLDEN * (b - a);
      fRight = f(right);
    }
  }
  return fLeft < fRight ? left : right;
}
