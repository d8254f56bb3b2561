import type { Formula, SheetValue } from "../report/sheet";
import type { Cell } from "../tables/grid";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
const CELL_CHARACTERS = 32_767;

export function isFormula(value: SheetValue | undefined): value is Formula {
  return typeof value === "object" && value !== null;
}

/** Text cut to what a cell can hold, with an ellipsis to show it. */
export function fitText(text: string): string {
  if (text.length <= CELL_CHARACTERS) return text;
  return `${text.slice(0, CELL_CHARACTERS - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** Whether a format code multiplies by 100. A quoted or escaped sign, as in `0.0"%"`, is only a label. */
export function isPercentFormat(code: string): boolean {
  return code.includes("%") && code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "").includes("%");
}

export function numberCell(value: number, format: string | undefined): Cell {
  return format !== undefined && isPercentFormat(format) ? { fraction: value } : value;
}
