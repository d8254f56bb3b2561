import type { Estimates } from "../result";
import type { LossSample } from "./loss-sample";
import { emptyEstimates } from "./means";

const FEWEST_STEPS = 100;
/** The grid reaches the loss that is this much rarer than the quantile, or than 1 in 1,000. */
const BEYOND_QUANTILE = 20;

/** Round, evenly spaced losses, from below the least that the samples saw to far into their tails. */
export function lossGrid(samples: readonly LossSample[], q: number): Float64Array {
  const rarest = Math.min(1 - q, 0.001) / BEYOND_QUANTILE;
  const low = Math.min(...samples.map((sample) => sample.lossAt(sample.size)));
  const high = Math.max(...samples.map((sample) => sample.lossAt(rarest * sample.size)));
  if (high === low) return Float64Array.of(low);
  const widest = (high - low) / FEWEST_STEPS;
  const power = 10 ** Math.floor(Math.log10(widest));
  const step = power * ([5, 2.5, 2].find((multiple) => multiple * power <= widest) ?? 1);
  const first = Math.floor(low / step);
  const length = Math.ceil(high / step) - first + 1;
  return Float64Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(15)));
}

/** P(loss > x) at each x of an ascending grid. */
export function exceedance(sample: LossSample, grid: Float64Array): Estimates {
  const { losses, weights, order, size, range } = sample;
  const result = emptyEstimates(grid.length);
  let rank = 0;
  let mass = 0;
  // A pair adds to the variance while just one of its scenarios is above x.
  const isSplit = new Uint8Array(weights.length);
  let splitPairs = 0;
  let variance = 0;
  for (let point = grid.length - 1; point >= 0; point--) {
    for (; rank < size && losses[order[rank]] > grid[point]; rank++) {
      const pair = order[rank] >> 1;
      const change = isSplit[pair] ? -1 : 1;
      isSplit[pair] = 1;
      mass += weights[pair];
      splitPairs += change;
      variance += change * weights[pair] * weights[pair];
    }
    const isCertain = grid[point] < range.least || grid[point] >= range.greatest;
    result.value[point] = rank === size ? 1 : mass / size;
    if (splitPairs > 0) result.se[point] = Math.sqrt(Math.max(0, variance)) / size;
    else if (!isCertain) result.se[point] = sample.unseen;
  }
  return result;
}
