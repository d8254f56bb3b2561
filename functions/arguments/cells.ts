import { InputError } from "../../src/errors";
import type { Cell } from "../../src/tables/grid";
import { isBlank } from "../../src/tables/text";
import type { Range, Value } from "../values";

/** The parts that we read of an error or a rich value, in any of the forms that hosts pass them in. */
interface RichValue {
  readonly type?: string;
  readonly basicValue?: Value;
  readonly error?: string;
  readonly code?: string;
}

export function toCell(value: Value): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : { error: "#NUM!" };
  if (typeof value !== "object" || value === null) return value ?? null;
  const { type, basicValue, error, code } = value as RichValue;
  if (type === "Empty") return null;
  if (type !== "Error" && basicValue !== undefined && typeof basicValue !== "object") return toCell(basicValue);
  return { error: String(error ?? code ?? basicValue ?? "#VALUE!") };
}

/** The rows of an argument, all of one length. */
export function rowsOf(name: string, range: Range): readonly (readonly Value[])[] {
  if (range === null || range === undefined) throw new InputError(`${name}: this is missing. Give a range or a value.`);
  if (!Array.isArray(range)) return [[range]];
  const width: number | undefined = range[0]?.length;
  let even = Boolean(width);
  for (let row = 0; even && row < range.length; row++) even = Array.isArray(range[row]) && range[row].length === width;
  if (!even) {
    throw new InputError(`${name}: give an array of rows that are all of one length, such as [[0.01], [0.02]].`);
  }
  return range;
}

/** Left out, or one empty cell. */
export function isOmitted(range: Range): boolean {
  const lone = Array.isArray(range) && range.length === 1 && range[0]?.length === 1 ? range[0][0] : range;
  return !Array.isArray(lone) && isBlank(toCell(lone));
}

/** Some versions of Excel pass a blank as 0. */
export function isBlankOrZero(cell: Cell): boolean {
  return cell === 0 || isBlank(cell);
}

/** A table argument. Rows that hold only blanks and zeros are made empty. */
export function tableCells(name: string, range: Range): Cell[][] {
  return rowsOf(name, range).map((row) => {
    const cells = row.map(toCell);
    return cells.every(isBlankOrZero) ? [] : cells;
  });
}
