import type { Sheet, SheetValue, Span } from "../../report/sheet";
import { widestRow } from "../areas";
import { fitText, isFormula } from "../cells";
import { renameSheets } from "../formula-text";
import { changeSheet } from "./batch";
import { rangeOf } from "./ranges";

/** Excel on the web refuses a request over 5 MB. */
const BYTES_PER_WRITE = 2_000_000;
/** More than any number takes, which also keeps a batch to 50,000 cells. */
const BYTES_PER_CELL = 40;
/** The most that JSON needs: \uXXXX. */
const BYTES_PER_CHARACTER = 6;

type Entry = string | number | boolean | null;
type Rename = (sheet: string) => string | undefined;

/** What to hand to `Range.formulas`, which takes strings as if they were typed, and passes over null. */
export function toEntry(value: SheetValue | undefined, rename: Rename = () => undefined): Entry {
  if (isFormula(value)) return renameSheets(value.formula, rename);
  if (value === undefined || value === "") return null;
  // What passes for a number, a date or TRUE depends on the user's language, so all text is marked.
  return typeof value === "string" ? `'${fitText(value)}` : value;
}

/** Writes every cell but A1 to the sheet with this id, a chunk at a time. */
export async function writeCells(
  id: string,
  { rows }: Sheet,
  rename: Rename,
  onCells: (count: number) => void,
): Promise<void> {
  for (const block of blocks(rows)) {
    const entries = rows
      .slice(block.row, block.row + block.rowCount)
      .map((values) =>
        Array.from({ length: block.columnCount }, (_, index) => toEntry(values[block.column + index], rename)),
      );
    if (block.row === 0 && block.column === 0) entries[0][0] = null;
    await changeSheet(id, (sheet) => {
      rangeOf(sheet, block).formulas = entries;
    });
    onCells(block.rowCount * block.columnCount);
  }
}

function* blocks(rows: Sheet["rows"]): Generator<Span> {
  const columnCount = widestRow(rows);
  if (columnCount === 0) return;
  const rowBytes = rows.map((values) => values.reduce<number>((sum, value) => sum + textBytes(value), 0));
  for (const [row, rowCount] of runs(rowBytes, columnCount * BYTES_PER_CELL)) {
    if (rowBytes[row] + columnCount * BYTES_PER_CELL <= BYTES_PER_WRITE) {
      yield { row, column: 0, rowCount, columnCount };
      continue;
    }
    const cellBytes = Array.from({ length: columnCount }, (_, column) => textBytes(rows[row][column]));
    for (const [column, count] of runs(cellBytes, BYTES_PER_CELL)) yield { row, column, rowCount, columnCount: count };
  }
}

/** Starts and lengths of the runs of items that fit in one write. An item too large for one stands alone. */
function* runs(sizes: readonly number[], overhead: number): Generator<[start: number, length: number]> {
  let start = 0;
  let total = 0;
  for (const [index, size] of sizes.entries()) {
    if (index > start && total + size + overhead > BYTES_PER_WRITE) {
      yield [start, index - start];
      start = index;
      total = 0;
    }
    total += size + overhead;
  }
  yield [start, sizes.length - start];
}

function textBytes(value: SheetValue | undefined): number {
  if (isFormula(value)) return value.formula.length * BYTES_PER_CHARACTER;
  return typeof value === "string" ? fitText(value).length * BYTES_PER_CHARACTER : 0;
}
