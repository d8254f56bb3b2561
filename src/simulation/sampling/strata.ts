import { normalCdf } from "../../math/normal";
import { quickNormalCdf } from "../../math/normal-table";

/** A mixture of normal densities on the leading factor: where the scenarios are to fall. The shares sum to 1. */
export type Mixture = readonly { readonly share: number; readonly mean: number; readonly sd: number }[];

/** Stratified, with equal weights. */
export const PROPORTIONAL: Mixture = [{ share: 1, mean: 0, sd: 1 }];

/** For PDs: the defaults of good credits come from moderately bad years. */
export const BROAD: Mixture = [
  { share: 0.7, mean: 0, sd: 1 },
  { share: 0.3, mean: 1.5, sd: 1 },
];

/** In stratum s, the chance that the leading factor is exceeded runs from `from[s]` to `from[s] + width[s]`. */
export interface Strata {
  readonly from: Float64Array;
  readonly width: Float64Array;
  /** Of a scenario in the stratum. The mean over the strata is 1. */
  readonly weight: Float64Array;
}

const TOP = 9;
const STEP = 0.01;

/**
 * Cuts the leading factor into strata that are about equally likely under `mixture`. The weights are the strata's true
 * probabilities, so estimates are unbiased wherever the cuts fall. With no mixture, every stratum is the whole line.
 */
export function cutStrata(mixture: Mixture | null, count: number): Strata {
  const from = new Float64Array(count);
  if (!mixture) return { from, width: from.map(() => 1), weight: from.map(() => 1) };

  const massAbove = (x: number): number =>
    mixture.reduce((sum, { share, mean, sd }) => sum + share * quickNormalCdf((mean - x) / sd), 0);
  let x = TOP;
  let above = 0;
  let aboveNext = massAbove(x - STEP);
  for (let stratum = 1; stratum < count; stratum++) {
    const wanted = stratum / count;
    while (aboveNext < wanted) {
      x -= STEP;
      above = aboveNext;
      aboveNext = massAbove(x - STEP);
    }
    from[stratum] = normalCdf(-x + (STEP * (wanted - above)) / (aboveNext - above));
  }
  const width = from.map((start, stratum) => (stratum + 1 < count ? from[stratum + 1] : 1) - start);
  return { from, width, weight: width.map((probability) => probability * count) };
}
