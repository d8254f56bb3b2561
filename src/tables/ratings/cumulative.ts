import { cellAt } from "../layout/cells";
import { chooseColumn, describeColumn, hintFor } from "../layout/columns";
import { yearsOf } from "../layout/heading";
import type { Field, Table } from "../layout/table";
import { gradesFrom, readGradeColumn } from "./list";
import type { PlacedGrade } from "./scale";
import { notchOf } from "./spelling";

/** Grades down, years across. */
export function readCumulativeRates(table: Table): PlacedGrade[] | null {
  const [first, ...rest] = table.headers;
  const horizons = rest.filter(({ label }) => yearsOf(label) !== null);
  const rating = hintFor(table, "rating") ? chooseColumn(table, "rating") : first;
  const header = hintFor(table, "pd") ? chooseColumn(table, "pd") : horizons.find(({ label }) => yearsOf(label) === 1);
  if (!rating || !header) return null;
  const message = `The table holds cumulative default rates. The one-year PDs are taken from ${describeColumn(header)}.`;
  table.log.note(table.headerCell(header), message);
  const unit = header.unit ?? first.unit;
  return readGradeColumn(table, rating, { role: "pd", header: { ...header, unit } }, "annual", horizons);
}

/** Years down, grades across. The first row is year 1. */
export function readCumulativeByRow(table: Table): PlacedGrade[] {
  const { grid, place } = table;
  const [first, ...rest] = table.headers;
  const grades = rest.filter(({ label }) => notchOf(label.replace(/\(?%\)?$/, "")) !== null);
  table.rows = [place.firstRow];
  for (let row = place.firstRow + 1; row <= place.bottom; row++) table.skip("not the first year", row);
  const message = `The table holds cumulative default rates. The one-year PDs are taken from row ${place.firstRow + 1}.`;
  table.log.note(table.at(place.firstRow, place.left), message);
  const field: Field = {
    role: "pd",
    header: { ...first, unit: grades[0].unit ?? first.unit },
    cells: grades.map(({ column }) => cellAt(grid, place.firstRow, column)),
    at: (i) => table.at(place.firstRow, grades[i].column),
  };
  return gradesFrom(
    table,
    grades.map(({ label }) => label),
    field,
    "annual",
  );
}
