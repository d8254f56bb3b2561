import { DEFAULT_RHO, type Basis } from "../model/terms";

export const SAMPLINGS = ["importance", "plain"] as const;
export const GRAPHS = ["random", "scale-free"] as const;
export const RUN_SEVERITIES = ["fixed", "uniform", "beta"] as const;

/** Everything but the tables that decides a run's numbers. Plain JSON. */
export interface Settings {
  /** Monthly ρ, in [0, 1). A Sectors table overrides it. */
  readonly rho: number;
  /** The headline confidence level. */
  readonly q: number;
  readonly basis: Basis;
  readonly months: number;
  /** Yearly discount rate in VaR. */
  readonly rate: number;
  /** The least PD, conditional PDs included. A PD multiple applies to the floored PD. Ignored for `theta`. */
  readonly floor: number;
  /** null: `beta` if the portfolio has an LGD standard deviation, else `fixed`. */
  readonly severity: (typeof RUN_SEVERITIES)[number] | null;
  readonly scenarios: number;
  /** A whole number from 0 to 2³² − 1. */
  readonly seed: number;
  readonly sampling: (typeof SAMPLINGS)[number];
  /** Fixes the state of the economy; null draws it. */
  readonly eta0: number | null;
  /** Ids of the obligors that are put in default today, as a stress. */
  readonly defaulted: readonly string[];
  /** A network is drawn, on top of any named links, when j0 or j is not 0. */
  readonly j0: number;
  readonly j: number;
  /** Mean number of partners in the drawn network. */
  readonly connectivity: number;
  /** Correlation of J_ij and J_ji in the drawn network. */
  readonly alpha: number;
  readonly graph: (typeof GRAPHS)[number];
}

export const DEFAULT_SETTINGS: Settings = {
  rho: DEFAULT_RHO,
  q: 0.999,
  basis: "annual",
  months: 12,
  rate: 0,
  floor: 0,
  severity: null,
  scenarios: 100_000,
  seed: 1,
  sampling: "importance",
  eta0: null,
  defaulted: [],
  j0: 0,
  j: 0,
  connectivity: 20,
  alpha: 0,
  graph: "random",
};

export const MIN_SCENARIOS = 1_000;
export const MAX_SCENARIOS = 20_000_000;

/**
 * How much of the result to fill. `losses` leaves out the spreaders and the checks; `summary` also the obligors' PDs,
 * the contributions and the tail's defaults by month. The figures that are given are the same at every detail.
 */
export type Detail = "full" | "losses" | "summary";
