import { sum } from "../math/vector";

export interface NetworkStats {
  readonly links: number;
  /** c = links / firms. */
  readonly connectivity: number;
  /** Σ J_ij / firms. */
  readonly j0: number;
  /** √(c × variance of J_ij), with the variance taken over all the links, not as of a sample. */
  readonly j: number;
  /** The correlation of J_ij with J_ji over mutual pairs; null with none, or where their couplings are all equal. */
  readonly alpha: number | null;
}

/** The parameters of the paper's random network that match a list of links. Firms are numbered from 0. */
export function networkStats(
  defaulter: Uint32Array,
  affected: Uint32Array,
  coupling: Float64Array,
  firms: number,
): NetworkStats {
  const links = coupling.length;
  if (links === 0) return { links, connectivity: 0, j0: 0, j: 0, alpha: null };
  return {
    links,
    connectivity: links / firms,
    j0: sum(coupling) / firms,
    j: Math.sqrt(sum(deviations(coupling).map((deviation) => deviation ** 2)) / firms),
    alpha: symmetry(mutualCouplings(defaulter, affected, coupling)),
  };
}

/** From the mean. Measuring from the first value first makes equal values give exactly 0. */
function deviations(values: Float64Array): Float64Array {
  const shifted = values.map((value) => value - values[0]);
  const mean = sum(shifted) / shifted.length;
  return shifted.map((value) => value - mean);
}

/** J_ij and J_ji of each mutual pair, side by side. Linear in the links, by bucketing them on their lower firm. */
function mutualCouplings(defaulter: Uint32Array, affected: Uint32Array, coupling: Float64Array): Float64Array {
  let firms = 0;
  for (let link = 0; link < coupling.length; link++) firms = Math.max(firms, defaulter[link] + 1, affected[link] + 1);
  const firstOfFirm = new Int32Array(firms).fill(-1);
  const next = new Int32Array(coupling.length);
  for (let link = 0; link < coupling.length; link++) {
    const lower = Math.min(defaulter[link], affected[link]);
    next[link] = firstOfFirm[lower];
    firstOfFirm[lower] = link;
  }

  const paired: number[] = [];
  const lastLinkTo = new Int32Array(firms).fill(-1);
  for (let lower = 0; lower < firms; lower++) {
    for (let link = firstOfFirm[lower]; link >= 0; link = next[link]) {
      const upper = Math.max(defaulter[link], affected[link]);
      const other = lastLinkTo[upper];
      if (other >= 0 && defaulter[other] === affected[link] && affected[other] === defaulter[link]) {
        paired.push(coupling[link], coupling[other]);
      }
      lastLinkTo[upper] = link;
    }
  }
  return Float64Array.from(paired);
}

/** Pearson's correlation with each pair counted both ways round, so that the order within a pair has no effect. */
function symmetry(paired: Float64Array): number | null {
  const deviation = deviations(paired);
  let products = 0;
  let squares = 0;
  for (let i = 0; i < deviation.length; i += 2) {
    products += 2 * deviation[i] * deviation[i + 1];
    squares += deviation[i] ** 2 + deviation[i + 1] ** 2;
  }
  return squares > 0 ? products / squares : null;
}
