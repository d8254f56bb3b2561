import { chooseColumn, describeColumn, hintFor } from "../layout/columns";
import { yearsOf } from "../layout/heading";
import type { Table } from "../layout/table";
import { readGradeColumn } from "./list";
import type { PlacedGrade } from "./scale";

/** Grades down, years across. */
export function readCumulativeRates(table: Table): PlacedGrade[] | null {
  const [first, ...rest] = table.headers;
  const horizons = rest.filter(({ label }) => yearsOf(label) !== null);
  const rating = hintFor(table, "rating") ? chooseColumn(table, "rating") : first;
  const header = hintFor(table, "pd") ? chooseColumn(table, "pd") : horizons.find(({ label }) => yearsOf(label) === 1);
  if (!rating || !header) return null;
  const message =
    "The table holds cumulative default rates. " + `The one-year PDs are taken from ${describeColumn(header)}.`;
  table.log.note(table.headerCell(header), message);
  const unit = header.unit ?? first.unit;
  return readGradeColumn(table, rating, { role: "pd", header: { ...header, unit } }, "annual", horizons);
}
