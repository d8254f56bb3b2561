import type { Cell } from "./grid";
import { isDash, readWrittenNumber, type DecimalMark } from "./number-text";
import { isBlank } from "./text";

/** What a cell of a column turned out to hold. */
export const Kind = {
  blank: 0,
  /** A number with no unit of its own. */
  bare: 1,
  /** A percent cell, "1.5%" or "25 bp". Its value is already a fraction. */
  marked: 2,
  /** "-". */
  dash: 3,
  /** Other text, TRUE or FALSE, or an error value. */
  notANumber: 4,
  /** "1,234" where nothing tells whether that is 1234 or 1.234. */
  ambiguous: 5,
  /** A number only by the other decimal mark than the column's. */
  otherMark: 6,
} as const;

export interface NumberOptions {
  /** The decimal mark, where the user has named it. */
  readonly decimal?: DecimalMark;
  /** The mark of the surrounding table, for a column that does not show its own. */
  readonly context?: DecimalMark;
  /** The values are rates or model parameters, far below 1,000, so "1,234" can only be 1.234. */
  readonly small?: boolean;
}

export interface NumberColumn {
  /** NaN unless the cell's kind is `bare` or `marked`. */
  readonly values: Float64Array;
  readonly kinds: Uint8Array;
  /** The mark that the column was read by; null if none was needed or found. */
  readonly decimal: DecimalMark | null;
  /** The first cell whose value rests on evidence from outside the column; −1 if none does. */
  readonly firstAssumed: number;
  /** Each currency written in the cells, with the first cell that has it. */
  readonly currencies: ReadonlyMap<string, number>;
}

/** Digits that can mean one thing only, such as "12" and "0.125", but not "1.125". Most of any text file. */
const PLAIN = /^-?(?:\d{1,15}|(?:0|\d{4,15})\.\d+|\d{1,3}\.(?:\d{1,2}|\d{4,}))$/;

/** Both readings of every cell, and how many cells allow only one. */
interface Survey {
  readonly withPoint: Float64Array;
  readonly withComma: Float64Array;
  readonly kinds: Uint8Array;
  readonly currencies: Map<string, number>;
  onlyPoint: number;
  onlyComma: number;
  firstOpen: number;
}

/** Reads a column of numbers, true or held as text. One decimal mark is decided for the whole column. */
export function parseNumbers(cells: readonly (Cell | undefined)[], options: NumberOptions = {}): NumberColumn {
  const survey = surveyCells(cells, options.small ?? false);
  const { withPoint, withComma, kinds, currencies } = survey;
  const known = options.decimal ?? shownMark(survey);
  const decimal = known ?? assumedMark(survey, options.context);

  const values = decimal === "," ? withComma : withPoint;
  for (let i = 0; i < kinds.length; i++) {
    if (kinds[i] !== Kind.bare && kinds[i] !== Kind.marked) continue;
    if (Number.isNaN(values[i])) kinds[i] = Kind.otherMark;
    else if (decimal === null && withPoint[i] !== withComma[i]) {
      kinds[i] = Kind.ambiguous;
      values[i] = NaN;
    }
  }
  return { values, kinds, decimal, firstAssumed: !known && decimal ? survey.firstOpen : -1, currencies };
}

/** Whether a cell is a number under either decimal mark. */
export function looksNumeric(cell: Cell | undefined): boolean {
  if (typeof cell === "string") return PLAIN.test(cell) || (/\p{Nd}/u.test(cell) && readWrittenNumber(cell) !== null);
  return typeof cell === "number" || (typeof cell === "object" && cell !== null && "fraction" in cell);
}

function surveyCells(cells: readonly (Cell | undefined)[], small: boolean): Survey {
  const survey: Survey = {
    withPoint: new Float64Array(cells.length).fill(NaN),
    withComma: new Float64Array(cells.length).fill(NaN),
    kinds: new Uint8Array(cells.length),
    currencies: new Map(),
    onlyPoint: 0,
    onlyComma: 0,
    firstOpen: -1,
  };
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (isBlank(cell)) continue;
    if (typeof cell === "string") surveyText(survey, i, cell, small);
    else if (typeof cell === "number") record(survey, i, Kind.bare, cell, cell);
    else if (typeof cell === "object" && cell && "fraction" in cell) {
      record(survey, i, Kind.marked, cell.fraction, cell.fraction);
    } else survey.kinds[i] = Kind.notANumber;
  }
  return survey;
}

function surveyText(survey: Survey, i: number, text: string, small: boolean): void {
  if (PLAIN.test(text)) {
    const value = Number(text);
    record(survey, i, Kind.bare, value, text.includes(".") ? NaN : value);
    return;
  }
  const written = readWrittenNumber(text);
  if (!written) {
    survey.kinds[i] = isDash(text) ? Kind.dash : Kind.notANumber;
    return;
  }
  let { withPoint, withComma } = written;
  if (written.unit === "percent" || (small && written.unit === null)) {
    // Of two readings, the one with a thousands separator is the larger.
    if (Math.abs(withPoint) > Math.abs(withComma)) withPoint = NaN;
    else if (Math.abs(withComma) > Math.abs(withPoint)) withComma = NaN;
  }
  if (written.currency && !survey.currencies.has(written.currency)) survey.currencies.set(written.currency, i);
  record(survey, i, written.unit ? Kind.marked : Kind.bare, withPoint, withComma);
}

function record(survey: Survey, i: number, kind: number, withPoint: number, withComma: number): void {
  if (!Number.isFinite(withPoint) && !Number.isFinite(withComma)) {
    survey.kinds[i] = Kind.notANumber;
    return;
  }
  survey.kinds[i] = kind;
  // Adding 0 turns −0 into 0.
  survey.withPoint[i] = withPoint + 0;
  survey.withComma[i] = withComma + 0;
  if (Number.isNaN(withComma)) survey.onlyPoint++;
  else if (Number.isNaN(withPoint)) survey.onlyComma++;
  else if (withPoint !== withComma && survey.firstOpen < 0) survey.firstOpen = i;
}

function shownMark({ onlyPoint, onlyComma }: Survey): DecimalMark | null {
  if (onlyPoint + onlyComma === 0) return null;
  return onlyPoint >= onlyComma ? "." : ",";
}

/** Money is not written to three decimals, so "€ 1,200" has a thousands separator, unless its table disagrees. */
function assumedMark(survey: Survey, context: DecimalMark | undefined): DecimalMark | null {
  const { withPoint, withComma, firstOpen, currencies } = survey;
  if (firstOpen < 0) return null;
  if (currencies.size === 0) return context ?? null;
  const grouping = Math.abs(withPoint[firstOpen]) > Math.abs(withComma[firstOpen]) ? "." : ",";
  const columnAgrees = withPoint.every((value, i) =>
    grouping === "." ? !(Math.abs(value) < Math.abs(withComma[i])) : !(Math.abs(value) > Math.abs(withComma[i])),
  );
  return columnAgrees && (context ?? grouping) === grouping ? grouping : null;
}
