import { a1, a1Range } from "../../../tables/grid";
import { fitText } from "../../cells";
import { isStoredFormula, type Constant, type StoredFormula, type StoredValue } from "./book";
import { needsArrayForm, storedFormula } from "./formula";
import type { StyleTable } from "./styles";
import { element, escapeText } from "./xml";

/** Excel calls a file damaged if a cell holds a newer error, such as #SPILL!. It stores those as #VALUE! itself. */
const STORED_ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);

/** The parts of the workbook that cells point into. */
export interface CellTables {
  readonly styles: StyleTable;
  /** The `cm` of a cell whose formula is a dynamic array. */
  dynamicArrayMark(): number;
}

export function isStoredError(error: string): boolean {
  return STORED_ERRORS.has(error.toUpperCase());
}

/** Writes a cell's markup after its address and style. Numbers and text go piece by piece, since they are so many. */
export function writeCellTail(
  xml: { write(piece: string): void },
  value: StoredValue,
  row: number,
  column: number,
  tables: CellTables,
): void {
  if (typeof value === "number") {
    xml.write("><v>");
    // The same digits as `String` gives, without the cache that keeps each text from the garbage collector.
    xml.write(JSON.stringify(value));
    xml.write("</v></c>");
  } else if (value === null || value === "") xml.write("/>");
  else if (typeof value === "string") {
    xml.write(/^\s|\s$|[\n\t]/.test(value) ? ' t="inlineStr"><is><t xml:space="preserve">' : ' t="inlineStr"><is><t>');
    xml.write(escapeText(fitText(value)));
    xml.write("</t></is></c>");
  } else if (isStoredFormula(value)) xml.write(formulaTail(value, row, column, tables));
  else xml.write(`${typeAttribute(value)}>${valueXml(value)}</c>`);
}

function formulaTail(
  { formula, spill, value = null }: StoredFormula,
  row: number,
  column: number,
  tables: CellTables,
): string {
  const dynamic = spill !== undefined || needsArrayForm(formula);
  const ref = spill ? a1Range({ ...spill, row, column }) : a1({ row, column });
  const markup = element("f", dynamic ? { t: "array", ref } : {}, escapeText(storedFormula(formula)));
  return `${typeAttribute(value)}${dynamic ? ` cm="${tables.dynamicArrayMark()}"` : ""}>${markup}${valueXml(value)}</c>`;
}

/** The `t` of a cell that holds this result. */
export function resultType(value: Constant): string | undefined {
  if (value === null || typeof value === "number") return undefined;
  if (typeof value === "string") return "str";
  return typeof value === "boolean" ? "b" : "e";
}

function typeAttribute(value: Constant): string {
  const type = resultType(value);
  return type ? ` t="${type}"` : "";
}

export function valueXml(value: Constant): string {
  if (value === null) return "";
  if (typeof value === "string") return `<v xml:space="preserve">${escapeText(fitText(value))}</v>`;
  if (typeof value === "object") return `<v>${isStoredError(value.error) ? value.error : "#VALUE!"}</v>`;
  return `<v>${Number(value)}</v>`;
}
