import type { Header } from "../layout/header";
import type { Table } from "../layout/table";
import { Kind } from "../numbers";
import { roundOff } from "../text";
import { readNumbers, requireEach } from "../values/checked";
import { percentText, quoted } from "../wording";
import { selectGrades } from "./list";
import type { PlacedGrade } from "./scale";
import { gradeKey, isDefaultGrade, isUnrated, notchOf } from "./spelling";

/** Rounding in a published matrix moves a row's sum by less than this. */
const ROUNDING = 0.011;
/** A matrix printed without its NR column falls short by the withdrawn share, which is seldom above a quarter. */
const LEAST_ROW_SUM = 0.7;

/** PDs from a one-year transition matrix. Its unit shows in its rows, which add up to 1 or to 100. */
export function readTransitionMatrix(table: Table): PlacedGrade[] | null {
  const [first, ...rest] = table.headers;
  const defaults = rest.filter(({ label }) => isDefaultGrade(label));
  if (defaults.length === 0) {
    table.log.error(table.corner, 'This transition matrix has no column for default. Head that column "D".');
    return null;
  }
  // An internal scale may have a grade D as well as a column "Default".
  const toDefault = defaults.find(({ label }) => /def/i.test(label)) ?? defaults[defaults.length - 1];
  const withdrawn = rest.filter(({ label }) => isUnrated(label));
  const labels = selectGrades(table, first, rest);
  const keys = new Set(labels.map(gradeKey));
  const states = rest.filter(
    (header) =>
      keys.has(gradeKey(header.label)) ||
      notchOf(header.label) !== null ||
      defaults.includes(header) ||
      withdrawn.includes(header),
  );

  const errorsBefore = table.log.errorCount;
  const field = table.matrixField("pd", states, toDefault);
  const { values, kinds } = readNumbers(table, field, true);
  requireEach(table, field, values, (value) => value >= 0, "is negative. A transition rate cannot be.");
  if (table.log.errorCount > errorsBefore) return null;

  const size = states.some((_, i) => kinds[i] === Kind.bare && values[i] > 1) ? 0.01 : 1;
  const cellIndex = (row: number, state: Header): number => row * states.length + states.indexOf(state);
  const factorOf = (i: number): number => (kinds[i] === Kind.bare ? size : 1);
  const share = (row: number, among: readonly Header[]): number =>
    among.map((state) => cellIndex(row, state)).reduce((sum, i) => sum + (values[i] * factorOf(i) || 0), 0);

  const sums = labels.map((_, row) => share(row, states));
  checkRowSums(table, labels, sums);
  const inPercent = size !== 1 || kinds.includes(Kind.marked);
  table.use("pd", toDefault, { unit: inPercent ? "percent" : "fraction", factor: size });
  const treatment =
    withdrawn.length > 0
      ? "Withdrawn ratings (NR) are left out: each PD is the default column divided by 1 − NR."
      : "It has no NR column, so each PD is the default column as it stands.";
  table.log.note(table.headerCell(toDefault), `The table is read as a one-year transition matrix. ${treatment}`);

  return labels.flatMap((label, row) => {
    if (label === "" || isUnrated(label)) return [];
    const i = cellIndex(row, toDefault);
    const pd = roundOff(Math.min(1, share(row, [toDefault]) / Math.max(1 - share(row, withdrawn), Number.EPSILON)));
    const isDirect = withdrawn.length === 0 && typeof field.cells[i] !== "string" && kinds[i] !== Kind.blank;
    return { label, pd, cell: field.at(i), source: isDirect ? { cell: field.at(i), factor: factorOf(i) } : null };
  });
}

function checkRowSums(table: Table, labels: readonly string[], sums: readonly number[]): void {
  const [reportWrong, reportShort] = [table.log.series("error"), table.log.series("warning")];
  sums.forEach((sum, i) => {
    if (Math.abs(sum - 1) <= ROUNDING || (sum === 0 && (isDefaultGrade(labels[i]) || isUnrated(labels[i])))) return;
    const cell = table.at(table.rows[i], table.place.left);
    const fault = `The row for ${quoted(labels[i])} adds up to ${percentText(sum)}.`;
    if (sum < 1 && sum >= LEAST_ROW_SUM) {
      reportShort(() => ({
        cell,
        message: `${fault} If the rest was withdrawn, add an NR column, which raises the PD.`,
      }));
    } else {
      reportWrong(() => ({
        cell,
        message: `${fault} Each row must hold the chances of moving from its grade, 100% in all.`,
      }));
    }
  });
}
