import { cellAt, textAt } from "../layout/cells";
import type { Header } from "../layout/header";
import { dropRows, TOTAL } from "../layout/rows";
import type { Table } from "../layout/table";
import { cleanText, isBlank } from "../text";
import { parseField } from "../values/checked";
import type { PortfolioColumns } from "./columns";
import { mergedCellSource } from "./merges";
import { judgeRow, maySayTotal } from "./total-verdict";

/** A subtotal may span this many sections. */
const SECTIONS_TRIED = 50;

/** Running sums of the rows that count, against which a would-be total is checked. */
class Sums {
  /** before[k] is the sum of the first k rows that count. */
  private readonly before = [0];
  private readonly starts = [0];
  largest = 0;

  add(amount: number): void {
    this.before.push(this.total + (amount || 0));
    this.largest = Math.max(this.largest, amount || 0);
  }

  get total(): number {
    return this.before[this.before.length - 1];
  }

  get count(): number {
    return this.before.length - 1;
  }

  get hasSections(): boolean {
    return this.starts.length > 1;
  }

  startSection(): void {
    if (this.starts[this.starts.length - 1] !== this.count) this.starts.push(this.count);
  }

  /** How many rows just above add up to the amount: all of them, or the last few sections. 0 if none do. */
  rowsSummingTo(amount: number): number {
    const start = [0, ...this.starts.slice(-SECTIONS_TRIED)].find((k) =>
      agrees(amount, this.total - this.before[k], this.count - k),
    );
    return start === undefined ? 0 : this.count - start;
  }
}

/** Each row, and the total, may have been rounded as it was shown. */
function agrees(amount: number, sum: number, rows: number): boolean {
  return amount > 0 && Math.abs(amount - sum) <= Math.min(0.5 * (rows + 1), 1e-3 * amount) + 1e-9 * amount;
}

/** Leaves out total and subtotal rows, labelled or not, and keeps firms that are called Total. */
export function dropTotals(table: Table, columns: PortfolioColumns, amountColumn: Header): void {
  const { grid, rows } = table;
  const { values: amounts } = parseField(table, table.field("ead", amountColumn), false);
  const [hasId, hasPd, hasRating] = [columns.id, columns.pd?.header ?? null, columns.rating].map((header) => {
    if (!header) return () => false;
    const source = mergedCellSource(table, header);
    return (row: number, label = "") =>
      !isBlank(cellAt(grid, source(row), header.column)) && (!label || textAt(grid, row, header.column) !== label);
  });
  const labelled = [columns.id, columns.name, table.headers[0], columns.sector, columns.rating];
  const labelColumns = [...new Set(labelled.flatMap((header) => header?.column ?? []))];
  const reporters = { error: table.log.series("error"), warning: table.log.series("warning") };
  const sums = new Sums();

  function isTotal(row: number, i: number): boolean {
    const label = totalLabel(table, row, labelColumns);
    const isLast = i === rows.length - 1;
    if (!label && !isLast && (!columns.id || hasId(row)) && (hasPd(row) || hasRating(row))) return false;
    const { isTotal, remark } = judgeRow({
      label,
      hasId: columns.id && hasId(row, label),
      hasPd: hasPd(row, label),
      hasRating: hasRating(row, label),
      amount: amounts[i],
      summed: sums.rowsSummingTo(amounts[i]) || (label ? rowsBelowSummingTo(table, labelColumns, amounts, i) : 0),
      inSections: sums.hasSections,
      largestAbove: sums.largest,
      isLast,
    });
    if (remark) reporters[remark[0]](() => ({ cell: table.at(row, amountColumn.column), message: remark[1] }));
    return isTotal;
  }

  dropRows(table, (row, i) => {
    if (i > 0 && row > rows[i - 1] + 1) sums.startSection();
    if (isTotal(row, i)) {
      sums.startSection();
      return TOTAL;
    }
    sums.add(amounts[i]);
    return null;
  });
}

function totalLabel({ grid }: Table, row: number, columns: readonly number[]): string {
  for (const column of columns) {
    const cell = cellAt(grid, row, column);
    if (typeof cell === "string" && maySayTotal(cell.trim())) return cleanText(cell);
  }
  return "";
}

/** For a total that stands above its rows: those down to the next total, or for the first row, all of them. */
function rowsBelowSummingTo(table: Table, columns: readonly number[], amounts: Float64Array, index: number): number {
  let [sum, count] = [0, 0];
  for (let i = index + 1; i < amounts.length; i++) {
    if (!totalLabel(table, table.rows[i], columns)) [sum, count] = [sum + (amounts[i] || 0), count + 1];
    else if (index > 0 || agrees(amounts[index], sum, count)) break;
  }
  return agrees(amounts[index], sum, count) ? count : 0;
}
