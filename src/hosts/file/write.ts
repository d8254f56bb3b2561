import type { Sheet } from "../../report/sheet";
import { checkNewSheets } from "../new-sheets";
import { mergedRows } from "../style-bands";
import { packBook } from "./xlsx/package";

/** The sheets as an .xlsx file, with their styles and charts. */
export async function xlsxBytes(sheets: readonly Sheet[]): Promise<Uint8Array> {
  checkNewSheets(sheets, []);
  return packBook({ sheets: sheets.map((sheet) => ({ ...sheet, merges: mergedRows(sheet.styles) })) });
}
