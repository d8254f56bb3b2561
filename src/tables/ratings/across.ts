import type { Basis } from "../../model/terms";
import { cellAt, textAt } from "../layout/cells";
import { readHeading } from "../layout/heading";
import type { Field, Table } from "../layout/table";
import { gradesFrom } from "./list";
import type { PlacedGrade } from "./scale";
import { notchOf } from "./spelling";

/** The agencies' grades across, with their PDs in the first row: a row "PD", or year 1 of cumulative rates. */
export function readGradesAcross(table: Table, basis: Basis): PlacedGrade[] {
  const { grid, place } = table;
  const [corner, ...rest] = table.headers;
  const grades = rest.filter(({ label }) => notchOf(label) !== null);
  table.rows = [place.firstRow];
  for (let row = place.firstRow + 1; row <= place.bottom; row++) table.skip("not the row of PDs", row);
  table.log.note(
    table.at(place.firstRow, place.left),
    "The grades run across the table. Their PDs are taken from this row.",
  );

  const unit = readHeading(textAt(grid, place.firstRow, place.left)).unit ?? grades[0].unit ?? corner.unit;
  const field: Field = {
    role: "pd",
    header: { ...corner, unit },
    cells: grades.map(({ column }) => cellAt(grid, place.firstRow, column)),
    at: (i) => table.at(place.firstRow, grades[i].column),
  };
  const labels = grades.map(({ label }) => label);
  return gradesFrom(table, labels, field, basis);
}
