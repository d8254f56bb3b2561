import { obligorLosses } from "../model/network";
import type { Run } from "../run/run";
import { TABLE_KINDS, TABLE_NAMES, type TableReading } from "../tables/book";
import { describePlace } from "../tables/grid";
import { describeProblem } from "../tables/problems";
import { counted, rowList } from "../tables/wording";
import { amountFormat, formatLevel, FORMATS } from "./format";
import type { Page } from "./page";

export function warningsOf({ reading, result }: Run): string[] {
  return [...result.warnings, ...reading.problems.filter(({ level }) => level === "warning").map(describeProblem)];
}

export function notesOf({ reading }: Run): string[] {
  return reading.problems.filter(({ level }) => level === "note").map(describeProblem);
}

export function tablesRead({ reading }: Run): TableReading[] {
  return TABLE_KINDS.flatMap((kind) => reading.tables[kind] ?? []);
}

/** "Portfolio: 500 rows read from Book!A4:F506; 2 skipped (total: rows 300, 506)." */
export function readingSentence({ kind, area, rowsRead, skipped }: TableReading): string {
  const reasons = skipped.map(({ reason, rows }) => `${reason}: ${rowList(rows)}`);
  const count = skipped.reduce((sum, { rows }) => sum + rows.length, 0);
  const skipping = count === 0 ? "none skipped" : `${counted(count, "row")} skipped (${reasons.join("; ")})`;
  return `${TABLE_NAMES[kind]}: ${counted(rowsRead, "row")} read from ${describePlace(area)}; ${skipping}.`;
}

/** Totals of the book, to tick against its source. Counts of nothing are left out. */
export function bookTotals({
  reading: { book },
  settings,
  result,
}: Run): { label: string; value: number; amount: boolean }[] {
  const { ids, pd: tablePd, loanLoss } = book.obligors;
  const { pd, theta } = result.calibration;
  const losses = obligorLosses(book.obligors);
  const inPds = settings.basis !== "theta";
  const counts: [string, number][] = [
    ["Obligors", ids.length],
    ["Loans", loanLoss.length === ids.length ? 0 : loanLoss.length],
    ["Obligors already in default", theta.filter((each) => each === -Infinity).length],
    ["Obligors with PD 0, which never default", theta.filter((each) => each === Infinity).length],
    [
      `PDs raised to the floor of ${formatLevel(settings.floor)}`,
      inPds ? pd.filter((used, i) => used > tablePd[i]).length : 0,
    ],
  ];
  const amounts: [string, number | null][] = [
    ["Total exposure (Σ EAD)", book.totalExposure],
    ["Total loss on default (Σ EAD × LGD)", book.totalLoss],
    ["Σ PD × loss on default", losses.reduce((sum, loss, i) => sum + loss * pd[i], 0)],
  ];
  return [
    ...counts.flatMap(([label, value]) => (value === 0 ? [] : [{ label, value, amount: false }])),
    ...amounts.flatMap(([label, value]) => (value === null ? [] : [{ label, value, amount: true }])),
  ];
}

export function addReconciliation(page: Page, run: Run): void {
  page.heading("Reconciliation");
  for (const { label, value, amount } of bookTotals(run)) {
    page.fact({ label, value, format: amount ? amountFormat(value) : FORMATS.count });
  }
  for (const table of tablesRead(run)) page.paragraph(readingSentence(table));
}
