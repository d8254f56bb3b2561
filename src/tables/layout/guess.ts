import type { Hints } from "../book";
import type { Grid } from "../grid";
import { columnsOf, filledColumns, lastRow, type Band } from "./cells";
import { headerOf, holdsNumbers, readHeaderBlock, type HeaderBlock } from "./header";
import { rolesIn } from "./shapes";
import type { Subject } from "./vocabulary";

const ROWS_TRIED = 100;

/**
 * The likeliest header of a grid that is known to hold one table, though no row has the usual names. A table that
 * starts with numbers has no header, and gets an empty one. null if no row has two cells.
 */
export function guessHeader(grid: Grid, subject: Subject, hints: Hints): HeaderBlock | null {
  const rows: { row: number; filled: number[] }[] = [];
  for (let row = grid.row; row <= lastRow(grid) && rows.length < ROWS_TRIED; row++) {
    const filled = filledColumns(grid, row);
    if (filled.length >= 2) rows.push({ row, filled });
  }
  if (rows.length === 0) return null;
  const band: Band = {
    left: Math.min(...rows.map(({ filled }) => filled[0])),
    right: Math.max(...rows.map(({ filled }) => filled[filled.length - 1])),
  };

  const widest = Math.max(...rows.map(({ filled }) => filled.length));
  const firstData = rows.findIndex(({ row, filled }) => 2 * filled.length > widest && holdsNumbers(grid, row, band));
  let best: { block: HeaderBlock; score: number } | null = null;
  for (const { row, filled } of firstData < 0 ? rows : rows.slice(0, firstData)) {
    const block = readHeaderBlock(grid, row, band);
    const score = rolesIn(block.headers, subject, hints).size + filled.length / (widest + 1);
    if (!best || score > best.score) best = { block, score };
  }
  const top = rows[0].row;
  return best?.block ?? { ...band, top, firstRow: top, headers: columnsOf(band).map((column) => headerOf(column, [])) };
}
