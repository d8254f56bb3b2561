import type { Basis } from "../../model/terms";
import { UNITS, type Unit } from "../book";
import { textAt } from "../layout/cells";
import type { Header } from "../layout/header";
import { dropRows, selectRows, SUMMARY_LABEL, TOTAL } from "../layout/rows";
import type { Field, Table } from "../layout/table";
import { looksNumeric } from "../numbers";
import { readLabels, reportMissing } from "../values/checked";
import { readPds, type PdColumn } from "../values/pd";
import { UNIT_SIZE } from "../values/unit";
import type { PlacedGrade } from "./scale";
import { isDefaultGrade, isSurelyAgency, isUnrated, NOTCH, notchOf } from "./spelling";

const POOLED_GRADES =
  /^(?:(?:investment|speculative|spec|non-investment)[ -]grade|all(?: rated| ratings| corporates)?|[IS]G)\W*$/i;

/** Sets the table's rows to those of single grades, and gives their labels: "" where a problem was reported. */
export function selectGrades(table: Table, rating: Header, measures: readonly Header[]): string[] {
  table.use("rating", rating);
  selectRows(table, { labels: [rating], measures });
  dropRows(table, (row) => {
    const label = textAt(table.grid, row, rating.column);
    if (SUMMARY_LABEL.test(label) || POOLED_GRADES.test(label)) return TOTAL;
    const hasNumbers = measures.some(({ column }) => looksNumeric(textAt(table.grid, row, column)));
    return !hasNumbers && (isDefaultGrade(label) || isUnrated(label)) ? "default or unrated, with no PD" : null;
  });
  const field = table.field("rating", rating);
  const labels = readLabels(table, field);
  reportMissing(table, field, (i) => labels[i] === "");
  return labels.map((label) => label ?? "");
}

export function readGradeColumn(
  table: Table,
  rating: Header,
  pd: PdColumn,
  basis: Basis,
  others: readonly Header[] = [],
): PlacedGrade[] {
  const labels = selectGrades(table, rating, [pd.header, ...others]);
  return gradesFrom(table, labels, table.field(pd.role, pd.header), basis);
}

/** Pairs each label with the PD in the same place of the field. */
export function gradesFrom(table: Table, labels: readonly string[], field: Field, basis: Basis): PlacedGrade[] {
  const pds = readPds(table, field, basis, (bare) => (basis === "monthly" ? null : plausibleUnits(labels, bare)));
  reportMissing(table, field, pds.isEmpty, "Enter it, or 0 if there were no defaults.");
  const grades = labels.map((label, i) => {
    const factor = pds.factorOf(i);
    return {
      label,
      pd: pds.values[i],
      cell: field.at(i),
      source: factor === null ? null : { cell: field.at(i), factor },
    };
  });
  return grades.filter(({ label }) => label !== "");
}

/** Bounds that any published one-year rate for an agency's grade keeps to, with much room. */
function plausibleRange(notch: number): [low: number, high: number] {
  if (notch <= NOTCH.bbbMinus) return [0, 0.05];
  return notch <= NOTCH.bbMinus ? [0.0005, 0.25] : [0.005, 1];
}

/** The agencies' grades have well-known default rates, so 0.18 for BBB can only be percent. null for other scales. */
function plausibleUnits(labels: readonly string[], bare: Float64Array): Unit[] | null {
  if (!labels.some(isSurelyAgency)) return null;
  const fits = (unit: Unit): boolean =>
    labels.every((label, i) => {
      const notch = notchOf(label);
      const [low, high] = notch === null ? [0, 1] : plausibleRange(notch);
      return !(bare[i] > 0) || (bare[i] * UNIT_SIZE[unit] >= low && bare[i] * UNIT_SIZE[unit] <= high);
    });
  return fits("fraction") ? ["fraction"] : UNITS.filter(fits);
}
