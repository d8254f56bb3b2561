import type { TableKind } from "../tables/book";
import { MAX_COLUMNS, MAX_LINES } from "../tables/limits";
import { columnIndex, type Area } from "../tables/grid";

export type TableAreas = Partial<Record<TableKind, Area>>;

const RANGE = /^(.+)!\$?([A-Z]{1,3})\$?([1-9]\d*)?:\$?([A-Z]{1,3})\$?([1-9]\d*)?$/i;

export function wholeSheet(sheet: string): Area {
  return { sheet, row: 0, column: 0, rowCount: MAX_LINES, columnCount: MAX_COLUMNS };
}

/** "Loans!B4:H90", "'My loans'!B:H", or a sheet's name for all of it. */
export function parsePlace(text: string): Area {
  const match = RANGE.exec(text);
  if (!match) return wholeSheet(text);
  const [, sheet, left, top = "1", right, bottom = String(MAX_LINES)] = match;
  const [column, lastColumn] = [columnIndex(left), columnIndex(right)].sort((a, b) => a - b);
  const [row, lastRow] = [Number(top) - 1, Number(bottom) - 1].sort((a, b) => a - b);
  return {
    sheet: /^'.*'$/.test(sheet) ? sheet.slice(1, -1).replaceAll("''", "'") : sheet,
    row,
    column,
    rowCount: lastRow - row + 1,
    columnCount: lastColumn - column + 1,
  };
}
