import { SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { isDefaultFormat, type ICellData, type IStyleData } from "@univerjs/presets";

const MOST_DIGITS = 10;
/** With fewer, scientific notation says more. */
const LEAST_DIGITS = 3;

interface PaintedCell {
  readonly cellData?: ICellData;
  displayText?: string;
}

/** Univer's private step that replaces the text of a number too wide for its cell. */
interface NumberFitter {
  _applyNumberDisplay(row: number, column: number, cell: PaintedCell, style: IStyleData): void;
}

/** Univer paints 273.4567… in a narrow cell as 2.73E+02. Drop decimals first, as Excel does. The value is not touched. */
export function roundGeneralNumbersToFit(): void {
  const fitter = SpreadsheetSkeleton.prototype as unknown as NumberFitter;
  const fit = fitter._applyNumberDisplay;
  fitter._applyNumberDisplay = function (row, column, cell, style) {
    const value = cell.cellData?.v;
    const hasDecimals = typeof value === "number" && !Number.isInteger(value);
    if (!hasDecimals || !isDefaultFormat(style.n?.pattern)) return fit.call(this, row, column, cell, style);
    for (const text of roundings(value)) {
      cell.displayText = text;
      fit.call(this, row, column, cell, style);
      if (cell.displayText === text) return;
    }
  };
}

/** Longest first. No digit before the decimal point is ever rounded away. */
function* roundings(value: number): Generator<string> {
  const least = Math.max(LEAST_DIGITS, String(Math.trunc(Math.abs(value))).length);
  for (let digits = Math.max(MOST_DIGITS, least); digits >= least; digits--) {
    yield String(Number(value.toPrecision(digits)));
  }
}
