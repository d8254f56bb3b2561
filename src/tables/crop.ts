import type { Area, Grid } from "./grid";

/** The part of a grid inside an area, with all that the grid knows of merged cells, hidden rows and its file. */
export function cropGrid(grid: Grid, area: Area): Grid {
  const row = Math.max(grid.row, area.row);
  const column = Math.max(grid.column, area.column);
  const left = column - grid.column;
  const right = Math.max(left, area.column + area.columnCount - grid.column);
  const cells = grid.cells
    .slice(row - grid.row, Math.max(0, area.row + area.rowCount - grid.row))
    .map((line) => (left === 0 && line.length <= right ? line : line.slice(left, right)));
  return { ...grid, row, column, cells };
}
