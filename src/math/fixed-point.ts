import { addScaled, dot, extent, mapVector } from "./vector";

const { max, min, sqrt } = Math;
const MEMORY = 6;
const MAX_STEPS = 120;

interface Trial {
  readonly x: Float64Array;
  readonly correction: Float64Array;
  readonly size: number;
}

function largest(values: Float64Array): number {
  const [least, greatest] = extent(values);
  return max(-least, greatest, 0);
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return mapVector(a, (value, i) => value - b[i]);
}

/**
 * The x at which every entry of `correct(x)` is within `tolerance` of 0, where x + correct(x) is a better guess, or
 * would be but for feedback. Anderson's method, in a trust region that starts at `radius`; null if it fails.
 */
export function solveFixedPoint(
  correct: (x: Float64Array) => Float64Array,
  start: Float64Array,
  tolerance: number,
  radius: number,
): Float64Array | null {
  const attempt = (x: Float64Array): Trial => {
    const correction = correct(x);
    return { x, correction, size: dot(correction, correction) };
  };
  let best = attempt(start);
  let others: Trial[] = [];
  let trusted = radius;

  for (let step = 0; step < MAX_STEPS && Number.isFinite(best.size); step++) {
    if (largest(best.correction) <= tolerance) return best.x;
    const move = andersonMove(best, others);
    const length = min(trusted, largest(move));
    const scale = length / largest(move);
    const trial = attempt(mapVector(best.x, (value, i) => value + scale * move[i]));
    if (trial.size < best.size) {
      others = [best, ...others].slice(0, MEMORY);
      best = trial;
      trusted = min(radius, max(trusted, 2 * length));
    } else {
      // A failed trial still shows how the correction responds.
      others = Number.isFinite(trial.size) ? [trial, ...others].slice(0, MEMORY) : [];
      trusted = length / 2;
    }
  }
  return null;
}

/** Cancels as much of the best correction as the secants to the other trials can, by Gram–Schmidt. */
function andersonMove(best: Trial, others: readonly Trial[]): Float64Array {
  const move = new Float64Array(best.x.length);
  const left = best.correction.slice();
  const secants: { dx: Float64Array; change: Float64Array; size: number }[] = [];
  for (const other of others) {
    const dx = difference(other.x, best.x);
    const change = difference(other.correction, best.correction);
    const fullSize = dot(change, change);
    for (const earlier of secants) {
      const overlap = dot(change, earlier.change) / earlier.size;
      addScaled(change, earlier.change, -overlap);
      addScaled(dx, earlier.dx, -overlap);
    }
    const size = dot(change, change);
    if (!(sqrt(size / fullSize) > 1e-3)) continue;
    secants.push({ dx, change, size });
    const share = dot(left, change) / size;
    addScaled(left, change, -share);
    addScaled(move, dx, -share);
  }
  addScaled(move, left, 1);
  return move;
}
