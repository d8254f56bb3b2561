import type { ColumnRole, TableKind, Unit } from "../../../src/tables/book";

/** What each table must hold. */
export const TABLE_HELP: Record<TableKind, string> = {
  portfolio: "A row for each loan: an ID, a PD or rating, and a loss or EAD and LGD.",
  ratings: "Needed if the portfolio gives ratings: a list of PDs, a transition matrix or cumulative default rates.",
  links: "Optional. A row for each link: who defaults, who is affected, and its PD if this partner defaults.",
  sectors: "Optional. Each sector's ρ, and the correlations between sectors.",
};

export const ROLE_NAMES: Record<ColumnRole, string> = {
  id: "ID",
  name: "Name",
  rating: "Rating",
  pd: "PD",
  loss: "Loss on default",
  ead: "Exposure (EAD)",
  lgd: "LGD",
  recovery: "Recovery rate",
  lgdSd: "LGD standard deviation",
  sector: "Sector",
  defaulter: "Defaulter",
  affected: "Affected",
  conditionalPd: "PD if this partner defaults",
  pdMultiple: "PD multiple",
  coupling: "Coupling (Jᵢⱼ)",
  rho: "Correlation (ρ)",
};

export const UNIT_NAMES: Record<Unit, string> = {
  fraction: "Fraction: 0.01 is 1%",
  percent: "Percent: 1 is 1%",
  bp: "Basis points: 100 is 1%",
};

export const DECIMAL_NAMES = { ".": "Point: 1,234.5", ",": "Comma: 1.234,5" } as const;
