import type { Cell, Grid } from "../../../tables/grid";
import { looksNumeric } from "../../../tables/numbers";
import { widestRow } from "../../areas";
import type { StoredSheet } from "../../file/xlsx/book";
import { NAME_LENGTH, isSheetName } from "../../sheet-names";

/** Numbers with only one reading: not "001", "1.10" or "1.234", which may be ids or grouped thousands. */
const CERTAIN_NUMBER = /^(0|-?[1-9]\d{0,14}|-?0\.\d+|-?(?!\d{1,3}\.\d{3}$)[1-9]\d*\.\d*[1-9])$/;
const WIDTHS = { least: 9, most: 40, rowsMeasured: 200 };

/** A CSV file's cells. A column stays text, for the table reader to judge, unless all its numbers are certain. */
export function textSheet({ sheet, row, column, cells }: Grid): StoredSheet {
  const columns = Array.from({ length: widestRow(cells) }, (_, index) => cells.map((line) => textOf(line[index])));
  const numeric = columns.map((texts) => texts.every((text) => CERTAIN_NUMBER.test(text) || !looksNumeric(text)));
  const body = cells.map((line) => [
    ...Array<null>(column).fill(null),
    ...line.map(textOf).map((text, index) => (numeric[index] && CERTAIN_NUMBER.test(text) ? Number(text) : text)),
  ]);
  const name = sheet.slice(0, NAME_LENGTH);
  return {
    name: isSheetName(name) ? name : "Sheet1",
    rows: [...Array.from({ length: row }, () => []), ...body],
    columnWidths: [...Array<number>(column).fill(WIDTHS.least), ...columns.map(widthFor)],
    styles: [],
    frozenRows: 0,
    gridlines: true,
    charts: [],
    merges: [],
  };
}

function textOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell : "";
}

function widthFor(texts: readonly string[]): number {
  const lengths = texts.slice(0, WIDTHS.rowsMeasured).map((text) => text.length + 1);
  return Math.min(WIDTHS.most, Math.max(WIDTHS.least, ...lengths));
}
