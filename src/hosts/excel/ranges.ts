import type { Span } from "../../report/sheet";

export function rangeOf(sheet: Excel.Worksheet, { row, column, rowCount, columnCount }: Span): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rowCount, columnCount);
}

/** Of a range whose `rowIndex`, `columnIndex`, `rowCount` and `columnCount` are loaded. */
export function spanOf({ rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Span {
  return { row: rowIndex, column: columnIndex, rowCount, columnCount };
}

/** The span in slices of whole rows, each of at most `cells` cells or else one row. */
export function slices(span: Span, cells: number): Span[] {
  const height = Math.max(1, Math.floor(cells / span.columnCount));
  return Array.from({ length: Math.ceil(span.rowCount / height) }, (_, index) => ({
    ...span,
    row: span.row + index * height,
    rowCount: Math.min(height, span.rowCount - index * height),
  }));
}
