import type { Cell } from "../grid";
import { looksNumeric } from "../numbers";
import { cellText, isBlank, isError } from "../text";
import { counted, quoted, rowList } from "../wording";
import { cellAt, filledColumns, textAt } from "./cells";
import type { Header } from "./header";
import { checkFieldCounts } from "./ragged";
import { repeatsHeader } from "./scan";
import type { Table } from "./table";

export interface RowPlan {
  /** Columns of text that say what a row is about. The first is its key. */
  readonly labels: readonly Header[];
  /** Columns of numbers. */
  readonly measures: readonly Header[];
  /** A row with a label and nothing else is data, as in a matrix of links. */
  readonly mayBeEmpty?: boolean;
}

const NOTE = /^(?:(?:sources?|notes?|footnotes?|remarks?|comments?|n\.?b\.?)\s*:|[*†‡]|#\s|\(?\d\)\s)/i;
const SHORTEST_SENTENCE = 40;

/** Sets the table's rows to those that hold data, and records why each other row was left out. */
export function selectRows(table: Table, plan: RowPlan): void {
  const { grid, place } = table;
  const used = [...plan.labels, ...plan.measures];
  const lastData = lastRowWithNumbers(table, plan);
  const reportLone = table.log.series("warning");
  const repeats: number[] = [];
  let afterGap = false;
  table.measures = plan.measures;

  for (let row = place.firstRow; row <= place.bottom; row++) {
    if (!isPlainData(table, row, plan)) {
      const filled = filledColumns(grid, row, place);
      const text = filled.length > 0 ? textAt(grid, row, filled[0]) : "";
      const isFootnote = row > lastData && afterGap;
      if (filled.length === 0) {
        table.skip("blank", row);
        afterGap = true;
      } else if (filled.length > 1 && repeatsHeader(grid, row, place, place)) {
        table.skip("repeated header", row);
        repeats.push(row);
      } else if (
        used.every(({ column }) => !filled.includes(column)) ||
        (NOTE.test(text) && !hasAllNumbers(table, row, plan))
      ) {
        table.skip("note", row);
      } else if (filled.length === 1 && isLoneLabel(table, row, filled[0], plan, isFootnote)) {
        table.skip("heading or note", row);
        if (text.length < SHORTEST_SENTENCE && !(isFootnote && text.includes(" "))) {
          const message = `${quoted(text)} stands alone in its row, so it was taken for a heading and left out.`;
          reportLone(() => ({ cell: table.at(row, filled[0]), message }));
        }
      } else if (isFootnote && !hasNumbers(table, row, plan)) {
        table.skip("heading or note", row);
        const message = "This row below the table has no numbers, so it was taken for a note and left out.";
        reportLone(() => ({ cell: table.at(row, filled[0]), message }));
      } else {
        table.rows.push(row);
        afterGap = false;
      }
    } else {
      table.rows.push(row);
      afterGap = false;
    }
  }
  if (repeats.length > 0) {
    const message = `The header is repeated in ${rowList(repeats)}. The rows under it were read as more of the same table.`;
    table.log.warning(table.at(repeats[0], place.left), message);
  }
  reportHiddenRows(table);
  checkFieldCounts(table);
}

/** The quick test that nearly every row passes. */
function isPlainData(table: Table, row: number, plan: RowPlan): boolean {
  const { grid, place } = table;
  const key = cellAt(grid, row, (plan.labels[0] ?? plan.measures[0]).column);
  if (isBlank(key) || key === cellAt(grid, place.firstRow - 1, (plan.labels[0] ?? plan.measures[0]).column))
    return false;
  const first = cellAt(grid, row, place.left);
  return (
    !(typeof first === "string" && NOTE.test(first)) &&
    plan.measures.some(({ column }) => startsAsNumber(cellAt(grid, row, column)))
  );
}

function startsAsNumber(cell: Cell | undefined): boolean {
  return typeof cell === "string" ? /^\W{0,3}\d/.test(cell) : looksNumeric(cell);
}

function hasNumbers({ grid }: Table, row: number, { measures }: RowPlan): boolean {
  return measures.some(({ column }) => looksNumeric(cellAt(grid, row, column)) || isError(cellAt(grid, row, column)));
}

function hasAllNumbers({ grid }: Table, row: number, { measures }: RowPlan): boolean {
  const isWorded = /^\w+\s*:/.test(textAt(grid, row, filledColumns(grid, row)[0]));
  return !isWorded && measures.every(({ column }) => looksNumeric(cellAt(grid, row, column)));
}

function lastRowWithNumbers(table: Table, plan: RowPlan): number {
  let row = table.place.bottom;
  while (row >= table.place.firstRow && !hasNumbers(table, row, plan)) row--;
  return row;
}

/** Text alone in its row. In a column of numbers it is a bad value, unless the table is over. */
function isLoneLabel(table: Table, row: number, column: number, plan: RowPlan, isFootnote: boolean): boolean {
  const cell = cellAt(table.grid, row, column);
  if (!plan.measures.some((measure) => measure.column === column)) return !isError(cell) && !plan.mayBeEmpty;
  return (
    !looksNumeric(cell) &&
    !isError(cell) &&
    (isFootnote || column === table.place.left || cellText(cell).length > SHORTEST_SENTENCE)
  );
}

function reportHiddenRows(table: Table): void {
  if (!table.grid.hiddenRows?.length) return;
  const hidden = new Set(table.grid.hiddenRows);
  const rows = table.rows.filter((row) => hidden.has(row));
  if (rows.length === 0) return;
  const message = `The table has ${counted(rows.length, "hidden or filtered row")}, read like any other: ${rowList(rows)}.`;
  table.log.warning(table.at(rows[0], table.place.left), `${message} Delete rows that should not count.`);
}

/** Leaves out the rows for which `reasonFor` gives a reason. */
export function dropRows(table: Table, reasonFor: (row: number, index: number) => string | null): void {
  table.rows = table.rows.filter((row, index) => {
    const reason = reasonFor(row, index);
    if (reason) table.skip(reason, row);
    return !reason;
  });
}

export const TOTAL = "total or subtotal";

/** Labels that are nothing but a word for a summary. */
export const SUMMARY_LABEL =
  /^(?:(?:grand|sub|overall|portfolio)[ -]?)?(?:totals?|sum|summe|gesamt|totale|(?:weighted )?(?:average|avg|mean)|count)(?: (?:portfolio|book|exposure|ead|loss|loans|pd|lgd))?\W*$/i;

/** Refuses a table with more rows than its limit. */
export function isWithinLimit(table: Table, count: number, limit: number, noun: string): boolean {
  if (count > limit) {
    const message = `The ${table.subject} table has ${counted(count, noun)}, and the limit is ${counted(limit, noun)}.`;
    table.log.error(table.corner, `${message} Merge or leave out the smallest.`);
  }
  return count <= limit;
}
