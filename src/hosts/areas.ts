import type { Span } from "../report/sheet";
import { columnIndex, type Area } from "../tables/grid";
import { SHEET_COLUMNS, SHEET_ROWS } from "./cells";

/** The cells of `area` that also lie in `other`; null if there are none. */
export function overlap(area: Area, other: Span): Area | null {
  const row = Math.max(area.row, other.row);
  const column = Math.max(area.column, other.column);
  const rowCount = Math.min(area.row + area.rowCount, other.row + other.rowCount) - row;
  const columnCount = Math.min(area.column + area.columnCount, other.column + other.columnCount) - column;
  return rowCount > 0 && columnCount > 0 ? { sheet: area.sheet, row, column, rowCount, columnCount } : null;
}

export function widestRow(rows: readonly (readonly unknown[])[]): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

/** "B3", "$B$3:$D$9", "B:D" or "3:9"; null for anything else. */
export function parseSpan(text: string): Span | null {
  const match = /^\$?([A-Z]{0,3})\$?(\d*)(?::\$?([A-Z]{0,3})\$?(\d*))?$/i.exec(text);
  if (!match) return null;
  const [, left, top, right = left, bottom = top] = match;
  const alike = !left === !right && !top === !bottom;
  if (!alike || !(text.includes(":") ? left || top : left && top)) return null;
  const row = top ? Number(top) - 1 : 0;
  const column = left ? columnIndex(left) : 0;
  const rowCount = (bottom ? Number(bottom) : SHEET_ROWS) - row;
  return { row, column, rowCount, columnCount: (right ? columnIndex(right) + 1 : SHEET_COLUMNS) - column };
}

/** "'Bob''s loans'!$B$3:$D$9"; null for anything else. */
export function parseArea(text: string): Area | null {
  const match = /^(?:'((?:[^']|'')+)'|([^'!(]+))!([^!]+)$/.exec(text);
  const span = match && parseSpan(match[3]);
  return span && { sheet: match[1]?.replaceAll("''", "'") ?? match[2], ...span };
}
