import { InputError } from "../errors";
import type { Sheet } from "../report/sheet";
import { a1 } from "../tables/grid";
import { SHEET_COLUMNS, SHEET_ROWS } from "./cells";
import { NAME_LENGTH, isSheetName, sameName } from "./sheet-names";

/** Refuses, before anything is written, sheets that a workbook holding `existing` could not take. */
export function checkNewSheets(
  sheets: readonly Sheet[],
  existing: readonly string[],
  replace: readonly string[] = [],
): void {
  const taken = existing.filter((name) => !replace.some((old) => sameName(old, name)));
  for (const sheet of sheets) {
    if (!isSheetName(sheet.name)) {
      throw new InputError(
        `"${sheet.name}" cannot name a sheet. Use 1 to ${NAME_LENGTH} characters, without \\ / ? * [ ] or a colon.`,
      );
    }
    if (taken.some((name) => sameName(name, sheet.name))) {
      throw new InputError(`A sheet named "${sheet.name}" exists, so nothing was written. Rename it and write again.`);
    }
    taken.push(sheet.name);
    checkCells(sheet);
  }
}

function checkCells({ name, rows }: Sheet): void {
  if (rows.length > SHEET_ROWS || rows.some((cells) => cells.length > SHEET_COLUMNS)) {
    throw new InputError(`"${name}" does not fit on a sheet of 1,048,576 rows and 16,384 columns.`);
  }
  // Excel would take NaN as "leave the cell alone", and call a file that holds one damaged.
  rows.forEach((cells, row) => {
    const column = cells.findIndex((value) => typeof value === "number" && !Number.isFinite(value));
    if (column >= 0) throw new Error(`${name}!${a1({ row, column })} would hold ${cells[column]}.`);
  });
}
