import type { Sheet, SheetValue, Style } from "../../report/sheet";
import type { Area, Cell, Grid } from "../../tables/grid";
import { overlap, widestRow } from "../areas";
import { fitText, isFormula, numberCell } from "../cells";
import { checkNewSheets } from "../new-sheets";
import { missingSheet, sameName } from "../sheet-names";
import { styleBands } from "../style-bands";
import type { Workbook } from "../workbook";

/** Sheets read from files. New sheets go to `save`, for a file of their own, so their names cannot clash with these. */
export function gridWorkbook(grids: readonly Grid[], save: (sheets: readonly Sheet[]) => Promise<void>): Workbook {
  return {
    sheets: async () => grids.map((grid) => ({ name: grid.sheet, used: usedArea(grid) })),

    async read(area) {
      const grid = grids.find(({ sheet }) => sameName(sheet, area.sheet));
      if (!grid) throw missingSheet(area.sheet);
      return crop(grid, area);
    },

    async write(sheets, options) {
      checkNewSheets(sheets, []);
      await save(sheets);
      options?.onProgress?.(1);
    },
  };
}

function usedArea({ cells, ...corner }: Grid): Area | null {
  const columnCount = widestRow(cells);
  return columnCount === 0 ? null : { ...corner, rowCount: cells.length, columnCount };
}

function crop(grid: Grid, area: Area): Grid {
  const used = usedArea(grid);
  const wanted = used && overlap(used, area);
  if (!wanted) return { sheet: grid.sheet, row: area.row, column: area.column, cells: [] };

  const top = wanted.row - grid.row;
  const left = wanted.column - grid.column;
  const rows = grid.cells.slice(top, top + wanted.rowCount);
  const wholeRows = wanted.columnCount === used.columnCount;
  const cells = wholeRows ? rows : rows.map((row) => row.slice(left, left + wanted.columnCount));
  return { sheet: grid.sheet, row: wanted.row, column: wanted.column, cells };
}

/** What reading the sheet back would give. Nothing calculates here, so a formula is #N/A, never a silent blank. */
export function sheetToGrid(sheet: Sheet): Grid {
  const cells: Cell[][] = [];
  for (const { row, end, styles } of styleBands(sheet)) {
    for (const values of sheet.rows.slice(row, end)) {
      cells.push(values.map((value, column) => toCell(value, styles[column])));
    }
  }
  return { sheet: sheet.name, row: 0, column: 0, cells };
}

function toCell(value: SheetValue, style: Style | undefined): Cell {
  if (typeof value === "number") return numberCell(value, style?.numberFormat);
  if (typeof value === "string") return fitText(value);
  return isFormula(value) ? { error: "#N/A" } : value;
}
