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
  const spread = new Spread();
  for (let link = 0; link < links; link++) spread.add(coupling[link]);
  return {
    links,
    connectivity: links / firms,
    j0: sum(coupling) / firms,
    j: Math.sqrt(spread.squares / firms),
    alpha: symmetry(defaulter, affected, coupling),
  };
}

/** The sum of squared deviations from the mean, in one pass (Welford). Equal values give exactly 0. */
class Spread {
  squares = 0;
  count = 0;
  private mean = 0;

  add(value: number): void {
    const deviation = value - this.mean;
    this.mean += deviation / ++this.count;
    this.squares += deviation * (value - this.mean);
  }
}

/** Pearson's correlation with each mutual pair counted both ways round, so that the order within a pair has no effect. */
function symmetry(defaulter: Uint32Array, affected: Uint32Array, coupling: Float64Array): number | null {
  const spread = new Spread();
  let squaredGaps = 0;
  forEachMutualPair(defaulter, affected, (link, reverse) => {
    spread.add(coupling[link]);
    spread.add(coupling[reverse]);
    squaredGaps += (coupling[link] - coupling[reverse]) ** 2;
  });
  // One pair alone would always give −1.
  return spread.count > 2 && spread.squares > 0 ? Math.max(-1, 1 - squaredGaps / spread.squares) : null;
}

/** Linear in the links, by bucketing them on their lower firm. */
function forEachMutualPair(
  defaulter: Uint32Array,
  affected: Uint32Array,
  visit: (link: number, reverse: number) => void,
): void {
  let firms = 0;
  for (let link = 0; link < defaulter.length; link++) firms = Math.max(firms, defaulter[link] + 1, affected[link] + 1);
  const firstOfFirm = new Int32Array(firms).fill(-1);
  const next = new Int32Array(defaulter.length);
  for (let link = 0; link < defaulter.length; link++) {
    const lower = Math.min(defaulter[link], affected[link]);
    next[link] = firstOfFirm[lower];
    firstOfFirm[lower] = link;
  }

  const lastLinkTo = new Int32Array(firms).fill(-1);
  for (let lower = 0; lower < firms; lower++) {
    for (let link = firstOfFirm[lower]; link >= 0; link = next[link]) {
      const upper = Math.max(defaulter[link], affected[link]);
      const other = lastLinkTo[upper];
      if (other >= 0 && defaulter[other] === affected[link] && affected[other] === defaulter[link]) {
        visit(link, other);
      }
      lastLinkTo[upper] = link;
    }
  }
}
