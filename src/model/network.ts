/** A portfolio as numbers. Obligor i is entry i of every per-obligor array. */
export interface Obligors {
  readonly ids: readonly string[];
  /** On the run's basis, before any floor. 0 never defaults; 1 has already defaulted. */
  readonly pd: Float64Array;
  /** Obligor i's loans are entries loanStart[i] to loanStart[i + 1] − 1 of the loan arrays. */
  readonly loanStart: Uint32Array;
  /** Mean loss on default, EAD × LGD, in currency. */
  readonly loanLoss: Float64Array;
  /** EAD in currency; null where the table gives losses only. */
  readonly loanExposure: Float64Array | null;
  /** Standard deviation of LGD, as a fraction of EAD, 0 where blank; null where the table has no such column. */
  readonly loanLgdSd: Float64Array | null;
  readonly rating: Grouping | null;
  readonly sector: Grouping | null;
}

/** Obligor i belongs to the group `labels[index[i]]`. */
export interface Grouping {
  readonly labels: readonly string[];
  readonly index: Uint32Array;
}

export type LinkMeasure = "conditionalPd" | "pdMultiple" | "coupling";

/** Link k says how the default of obligor defaulter[k] bears on obligor affected[k]. No self-links, no repeats. */
export interface Links {
  readonly defaulter: Uint32Array;
  readonly affected: Uint32Array;
  readonly measure: LinkMeasure;
  readonly strength: Float64Array;
}

/** One factor for each label of the portfolio's `sector` grouping, in that order. */
export interface SectorFactors {
  /** Monthly ρ, in [0, 1). */
  readonly rho: Float64Array;
  /** Symmetric and positive semi-definite, with a unit diagonal. */
  readonly correlation: readonly (readonly number[])[];
}

export interface Network {
  readonly obligors: Obligors;
  readonly links: Links | null;
  /** null: one factor, with the run's ρ. */
  readonly sectors: SectorFactors | null;
}

/** Each obligor's mean loss on default, summed over its loans. */
export function obligorLosses({ loanStart, loanLoss }: Obligors): Float64Array {
  const losses = new Float64Array(loanStart.length - 1);
  for (let i = 0; i < losses.length; i++) {
    for (let loan = loanStart[i]; loan < loanStart[i + 1]; loan++) losses[i] += loanLoss[loan];
  }
  return losses;
}
