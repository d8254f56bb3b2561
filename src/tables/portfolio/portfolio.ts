import type { Obligors } from "../../model/network";
import type { Basis } from "../../model/terms";
import { sortIntoBuckets } from "../buckets";
import { isWithinLimit, selectRows } from "../layout/rows";
import type { Table } from "../layout/table";
import { MAX_LOANS } from "../limits";
import { looseKey } from "../text";
import { choosePortfolioColumns, type PortfolioColumns } from "./columns";
import { groupingOf, readObligorLabels, type Labelled } from "./groups";
import { readIdentity, type Identity } from "./identity";
import { readLosses, type Losses } from "./losses";
import { remarkOnCopies, remarkOnPds, remarkOnUnusedColumns } from "./remarks";
import { readRisk, type Scale } from "./risk";
import { dropTotals } from "./totals";

/** Its numbers are NaN where a problem was reported, so that the other tables can still be checked against it. */
export interface Portfolio {
  readonly table: Table;
  readonly obligors: Obligors;
  readonly identity: Identity;
  readonly gradeOf: Int32Array;
  readonly obligorRows: Uint32Array;
  readonly sectors: Labelled | null;
}

const NO_SECTOR = "No sector";

export function readPortfolio(
  table: Table,
  scale: Scale,
  usesSectors: boolean,
  settings: { basis: Basis; floor: number },
): Portfolio | null {
  const columns = choosePortfolioColumns(table, settings.basis, usesSectors);
  if (!columns || !selectLoans(table, columns)) return null;

  const identity = readIdentity(table, columns);
  const obligorRows = Uint32Array.from(identity.firstRow, (i) => table.rows[i]);
  const risk = readRisk(table, columns, identity, scale, settings.basis);
  const losses = readLosses(table, columns);
  const sectors =
    columns.sector && readObligorLabels(table, identity, { role: "sector", header: columns.sector }, looseKey);
  remarkOnPds(table, columns, risk, obligorRows, typeof scale === "string" ? [] : scale.grades, settings);
  remarkOnUnusedColumns(table, columns);
  remarkOnCopies(table, identity);
  if (losses.loss.every((loss) => loss === 0))
    table.log.warning(table.corner, "Every loss on default is 0, so nothing is at risk. Check the amounts.");

  const obligors: Obligors = {
    ids: identity.ids,
    pd: risk.pd,
    ...byObligor(identity, losses),
    rating: risk.rating,
    sector: sectors && groupingOf(sectors.labels.map((label) => label || NO_SECTOR)),
  };
  return { table, obligors, identity, gradeOf: risk.gradeOf, obligorRows, sectors };
}

function selectLoans(table: Table, columns: PortfolioColumns): boolean {
  const { id, name, rating, sector, pd, loss, ead, lgd, recovery, lgdSd } = columns;
  const labels = [id, name, rating, sector].filter((header) => header !== null);
  const measures = [ead, loss, pd?.header ?? null, lgd, recovery, lgdSd].filter((header) => header !== null);
  selectRows(table, { labels, measures });
  dropTotals(table, columns, measures[0]);
  if (table.rows.length === 0)
    table.log.error(table.corner, "The portfolio has a header but no rows. Enter one row for each loan.");
  return table.rows.length > 0 && isWithinLimit(table, table.rows.length, MAX_LOANS, "row");
}

/** Puts each obligor's loans side by side, keeping their order. */
function byObligor(
  { ids, obligorOf }: Identity,
  losses: Losses,
): Pick<Obligors, "loanStart" | "loanLoss" | "loanExposure" | "loanLgdSd"> {
  const { start, members } = sortIntoBuckets(obligorOf, ids.length);
  const gather = (values: Float64Array): Float64Array => values.map((_, loan) => values[members[loan]]);
  return {
    loanStart: start,
    loanLoss: gather(losses.loss),
    loanExposure: losses.exposure && gather(losses.exposure),
    loanLgdSd: losses.lgdSd && gather(losses.lgdSd),
  };
}
