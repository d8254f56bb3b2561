import type { Header } from "../layout/header";
import { dropRows, SUMMARY_LABEL, TOTAL } from "../layout/rows";
import type { Table } from "../layout/table";
import { cellText, isBlank } from "../text";
import { cellAt } from "../layout/cells";
import { parseField } from "../values/checked";
import { amountText, quoted } from "../wording";
import type { PortfolioColumns } from "./columns";
import { mergedCellSource } from "./merges";

const NAMES_TOTAL =
  /^(?:totals?|totale|summe|gesamt|sum)\b|\b(?:total|summe|ergebnis)\W*$|\bsub-?totals?\b|\bgrand total\b/i;
const ONLY_A_TOTAL = /\bsub-? ?totals?\b|\bgrand total\b/i;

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
const SECTIONS_TRIED = 50;

/** Each row, and the total, may have been rounded as it was shown. */
function agrees(amount: number, sum: number, rows: number): boolean {
  return amount > 0 && Math.abs(amount - sum) <= Math.min(0.5 * (rows + 1), 1e-3 * amount) + 1e-9 * amount;
}

/** What a row shows of being a total. */
interface Signs {
  /** Its words, if they name a total; else "". */
  readonly label: string;
  readonly hasId: boolean;
  readonly hasPd: boolean;
  readonly hasRating: boolean;
  readonly amount: number;
  /** The number of rows that it is the sum of; 0 if none. */
  readonly summed: number;
  readonly isLast: boolean;
}

interface Verdict {
  readonly isTotal: boolean;
  readonly remark?: readonly [level: "error" | "warning", message: string];
}

/** Leaves out total and subtotal rows, labelled or not, and keeps firms that are called Total. */
export function dropTotals(table: Table, columns: PortfolioColumns, amountColumn: Header): void {
  const { grid, rows } = table;
  const { values: amounts } = parseField(table, table.field("ead", amountColumn), false);
  const idSource = columns.id ? mergedCellSource(table, columns.id) : null;
  const isFilled = (row: number, header: Header | null | undefined): boolean =>
    !!header && !isBlank(cellAt(grid, row, header.column));
  const labelColumns = [
    ...new Set(
      [columns.id, columns.name, table.headers[0], columns.sector, columns.rating].flatMap(
        (header) => header?.column ?? [],
      ),
    ),
  ];
  const reporters = { error: table.log.series("error"), warning: table.log.series("warning") };
  const sums = new Sums();

  dropRows(table, (row, i) => {
    if (i > 0 && row > rows[i - 1] + 1) sums.startSection();
    const hasId = isFilled(idSource?.(row) ?? row, columns.id);
    const [hasPd, hasRating] = [isFilled(row, columns.pd?.header), isFilled(row, columns.rating)];
    const label = totalLabel(table, row, labelColumns);
    const isLast = i === rows.length - 1;
    if (!label && !isLast && (hasId || !columns.id) && (hasPd || hasRating)) {
      sums.add(amounts[i]);
      return null;
    }
    const ownId = hasId && columns.id ? cellText(cellAt(grid, row, columns.id.column)) : "";
    const ownRating = hasRating && columns.rating ? cellText(cellAt(grid, row, columns.rating.column)) : "";
    const signs: Signs = {
      label,
      hasId: hasId && ownId !== label,
      hasPd,
      hasRating: hasRating && ownRating !== label,
      amount: amounts[i],
      summed: sums.rowsSummingTo(amounts[i]) || (label ? rowsBelowSummingTo(table, labelColumns, amounts, i) : 0),
      isLast,
    };
    const { isTotal, remark } = label ? judgeLabelled(signs, sums) : judgeUnlabelled(signs, sums, columns.id !== null);
    if (remark) reporters[remark[0]](() => ({ cell: table.at(row, amountColumn.column), message: remark[1] }));
    if (isTotal) sums.startSection();
    else sums.add(amounts[i]);
    return isTotal ? TOTAL : null;
  });
}

function totalLabel({ grid }: Table, row: number, columns: readonly number[]): string {
  for (const column of columns) {
    const cell = cellAt(grid, row, column);
    if (typeof cell === "string" && (NAMES_TOTAL.test(cell.trim()) || SUMMARY_LABEL.test(cell.trim())))
      return cellText(cell);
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

function judgeLabelled({ label, hasId, hasPd, hasRating, amount, summed }: Signs, sums: Sums): Verdict {
  const name = quoted(label);
  const isBareWord = SUMMARY_LABEL.test(label) || ONLY_A_TOTAL.test(label);
  const couldBeFirm = (hasPd || hasRating) && !ONLY_A_TOTAL.test(label) && (!isBareWord || /^total$/i.test(label));
  if (!couldBeFirm) {
    // "Total SA" with no rating is a firm with a missing value, unless it adds up.
    if (!isBareWord) return { isTotal: summed > 0 };
    if (summed > 0 || !(amount > 0) || !NAMES_TOTAL.test(label)) return { isTotal: true };
    const message = `The row ${name} was left out. Its ${amountText(amount)} is not the sum of the rows above it, so check that none is missing.`;
    return { isTotal: true, remark: ["warning", message] };
  }
  const kept: Verdict = {
    isTotal: false,
    remark: ["warning", `${name} was read as an obligor. If the row is a total, delete it.`],
  };
  if (hasId) return summed > 1 ? kept : { isTotal: false };
  if (summed > 0 && isBareWord && !hasRating) return { isTotal: true };
  if (summed > 1 || (summed === 1 && sums.hasSections && !hasRating)) {
    return {
      isTotal: true,
      remark: [
        "warning",
        `${name} adds up other rows, so it was left out as a total. If it is an obligor, give it an id.`,
      ],
    };
  }
  if (!isBareWord || hasRating || amount < sums.largest) return kept;
  return {
    isTotal: false,
    remark: [
      "error",
      `The row ${name} could be a total or an obligor: it is not the sum of the rows above. Delete it, or give the obligor a fuller name.`,
    ],
  };
}

function judgeUnlabelled(
  { hasId, hasPd, hasRating, summed, isLast }: Signs,
  sums: Sums,
  hasIdColumn: boolean,
): Verdict {
  const isSum = summed > 1 || (summed === 1 && sums.hasSections);
  if (!isSum) return { isTotal: false };
  if (!hasId && (hasIdColumn || !(hasPd || hasRating))) return { isTotal: true };
  if (!hasPd && !hasRating) {
    return {
      isTotal: true,
      remark: ["warning", "This row has no PD or rating and adds up the rows above it, so it was left out as a total."],
    };
  }
  // One name may really hold half the book, so the row stays.
  const message =
    "This last amount equals the sum of the rows above it. It was read as an obligor's; if it is a total, delete the row.";
  return isLast && summed > 2 ? { isTotal: false, remark: ["warning", message] } : { isTotal: false };
}
