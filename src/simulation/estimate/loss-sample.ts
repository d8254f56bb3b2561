import { descendingOrder } from "../sort-order";
import { UNSEEN_EVENTS } from "./means";

/** So that rounding in (1 − q) × scenarios does not move the quantile by a scenario. */
const MASS_TOLERANCE = 1 + 1e-10;

/** What the book can lose, whatever the scenarios showed. */
export interface LossRange {
  readonly least: number;
  readonly greatest: number;
  /** The largest mean loss of one obligor that may or may not default. */
  readonly largestStep: number;
}

/** Weighted losses, in pairs from one stratum. "Mass" is a sum of weights: the whole sample's is `size`. */
export class LossSample {
  readonly size: number;
  /** The error of the probability of an event that no scenario showed. */
  readonly unseen: number;
  /** Scenarios, worst first. */
  readonly order: Uint32Array;
  /** The mass of the scenarios up to and including each place in `order`. */
  private readonly massThrough: Float64Array;

  constructor(
    readonly losses: Float64Array,
    /** By pair. */
    readonly weights: Float64Array,
    readonly range: LossRange,
  ) {
    this.size = losses.length;
    this.unseen = (UNSEEN_EVENTS * weights.reduce((most, weight) => Math.max(most, weight))) / this.size;
    this.order = descendingOrder(losses);
    this.massThrough = new Float64Array(this.size);
    let mass = 0;
    for (let rank = 0; rank < this.size; rank++) this.massThrough[rank] = mass += weights[this.order[rank] >> 1];
  }

  /** The smallest loss that is exceeded by no more than `mass`. */
  lossAt(mass: number): number {
    return this.losses[this.order[this.rankAt(mass)]];
  }

  /** The place in `order` of the scenario whose loss is `lossAt(mass)`. */
  rankAt(mass: number): number {
    let low = 0;
    let high = this.size - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.massThrough[middle] > mass * MASS_TOLERANCE) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The widest gap between neighbouring losses, from `lossAt(lessMass)` down to `lossAt(moreMass)`. */
  widestGap(lessMass: number, moreMass: number): number {
    const { losses, order } = this;
    const last = this.rankAt(moreMass);
    let widest = 0;
    for (let rank = this.rankAt(lessMass); rank < last; rank++) {
      widest = Math.max(widest, losses[order[rank]] - losses[order[rank + 1]]);
    }
    return widest;
  }

  weightAt(rank: number): number {
    return this.weights[this.order[rank] >> 1];
  }

  /** Σ weight × (loss − level)⁺, and the difference that each pair makes to it. */
  excessOver(level: number): { sum: number; differences: Float32Array } {
    const { losses, weights } = this;
    const differences = new Float32Array(weights.length);
    let sum = 0;
    for (let pair = 0; pair < weights.length; pair++) {
      const first = Math.max(losses[2 * pair] - level, 0);
      const second = Math.max(losses[2 * pair + 1] - level, 0);
      sum += weights[pair] * (first + second);
      differences[pair] = weights[pair] * (first - second);
    }
    return { sum, differences };
  }

  /** The difference that each pair makes to the mass of the worst scenarios, as far as `isIn` holds for their loss. */
  tailDifferences(isIn: (loss: number) => boolean): Float32Array {
    const { losses, weights, order } = this;
    const differences = new Float32Array(weights.length);
    for (let rank = 0; rank < order.length && isIn(losses[order[rank]]); rank++) {
      const pair = order[rank] >> 1;
      differences[pair] += Math.fround(order[rank] & 1 ? -weights[pair] : weights[pair]);
    }
    return differences;
  }

  /** How many equally weighted scenarios the worst 1 − q of the sample is worth (Kish's effective size). */
  scenariosBeyond(q: number): number {
    const mass = (1 - q) * this.size;
    let squares = 0;
    for (let rank = this.rankAt(mass); rank >= 0; rank--) {
      const weight = this.weightAt(rank);
      squares += weight * Math.max(0, Math.min(weight, mass - (this.massThrough[rank] - weight)));
    }
    return (mass * mass) / squares;
  }
}

/** The covariance of two sums over the same scenarios, from the differences within pairs. */
export function covariance(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let pair = 0; pair < a.length; pair++) sum += a[pair] * b[pair];
  return sum;
}

export function standardError(differences: Float32Array): number {
  return Math.sqrt(covariance(differences, differences));
}

/** 0 if either does not vary. */
export function correlation(a: Float32Array, b: Float32Array): number {
  return Math.max(-1, Math.min(1, covariance(a, b) / (standardError(a) * standardError(b)) || 0));
}
