import type { Basis } from "../../model/terms";
import { textAt } from "../layout/cells";
import { requireColumn } from "../layout/columns";
import { isWithinLimit } from "../layout/rows";
import type { Table } from "../layout/table";
import { tellingTitles } from "../layout/titles";
import { MAX_GRADES } from "../limits";
import { looksNumeric } from "../numbers";
import { choosePdColumn, reportMissingPdColumn } from "../values/pd";
import { quoted } from "../wording";
import { readGradesAcross } from "./across";
import { readCumulativeRates } from "./cumulative";
import { readGradeColumn } from "./list";
import type { PlacedGrade } from "./scale";
import { gradeKey } from "./spelling";
import { readTransitionMatrix } from "./transition";

/** The grades of a rating table in any of its layouts. A PD is NaN where a problem was reported; null if all are. */
export function readRatings(table: Table, basis: Basis): PlacedGrade[] | null {
  const { shape, firstRow, bottom } = table.place;
  if (bottom - firstRow >= 2 * MAX_GRADES && !isWithinLimit(table, bottom - firstRow + 1, MAX_GRADES, "row"))
    return null;
  if (!shape.startsWith("list") && (basis === "monthly" || basis === "theta")) {
    const message = `This rating table holds one-year rates, which the basis "${basis}" would misread.`;
    table.log.error(table.corner, `${message} Use the basis "annual" or "observed", or a list of grades.`);
    return null;
  }
  const grades = readByShape(table, basis);
  if (!grades || !isWithinLimit(table, grades.length, MAX_GRADES, "grade")) return null;
  reportRepeats(table, grades);
  if (!shape.startsWith("cumulative")) reportLongHorizon(table);
  return grades;
}

function readByShape(table: Table, basis: Basis): PlacedGrade[] | null {
  if (table.place.shape === "transition matrix") return readTransitionMatrix(table);
  if (table.place.shape === "cumulative rates") return readCumulativeRates(table);
  if (table.place.shape !== "list") return readGradesAcross(table, basis);

  if (isBarePairs(table))
    return readGradeColumn(table, table.headers[0], { role: "pd", header: table.headers[1] }, basis);
  const rating = requireColumn(table, "rating");
  const pd = choosePdColumn(table, basis);
  if (!pd) reportMissingPdColumn(table, "the PD");
  return rating && pd && readGradeColumn(table, rating, pd, basis);
}

/** Two columns with no header, the first of them text. */
function isBarePairs({ grid, place, headers, hints }: Table): boolean {
  const isBare = place.top === place.firstRow && headers.length === 2 && !hints.columns;
  return isBare && !looksNumeric(textAt(grid, place.top, place.left));
}

function reportRepeats(table: Table, grades: readonly PlacedGrade[]): void {
  const report = table.log.series("error");
  const seen = new Map<string, PlacedGrade>();
  for (const grade of grades) {
    const earlier = seen.get(gradeKey(grade.label));
    if (!earlier) seen.set(gradeKey(grade.label), grade);
    else {
      const message = `The grade ${quoted(grade.label)} is already in row ${earlier.cell.row + 1}. Keep one of them.`;
      report(() => ({ cell: grade.cell, message }));
    }
  }
}

function reportLongHorizon(table: Table): void {
  const title = tellingTitles(table.grid, table.place).find(({ saysSeveralYears }) => saysSeveralYears);
  const message =
    "This title speaks of several years, but the table's rates are not read as multi-year ones. Give one-year rates.";
  if (title) table.log.warning(table.at(title.row, title.column), message);
}
