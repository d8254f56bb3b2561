import { parseSpan } from "../../../tables/addresses";
import { a1, a1Range } from "../../../tables/grid";
import { resultType, valueXml, writeCellTail, type CellTables } from "../../file/xlsx/cell";
import { attribute, find, findAll, isTrue, mapAll, withAttributes, withContent } from "../../file/xlsx/markup";
import { cellsIn, formulasIn, rowsIn, type Line } from "../../file/xlsx/sheet-cells";
import { attributeText, element, escapeText, type Attributes } from "../../file/xlsx/xml";
import type { CellEdit } from "./cell-edits";

interface Patch extends CellEdit {
  /** The cell shared a formula that is gone, and must now spell it out. */
  readonly ownFormula?: string;
}

/** The worksheet with these cells and rows changed, and all others as they were. */
export function withCells(
  xml: string,
  edits: readonly CellEdit[],
  rowEdits: ReadonlyMap<number, Attributes>,
  tables: CellTables,
): string {
  if (edits.length + rowEdits.size === 0) return xml;
  const rows = rowsIn(xml);
  const patches = patchesByRow(edits, rows);
  const columns = findAll(find(xml, "cols"), "col");

  const changedRows = merged(rows, [...patches.keys(), ...rowEdits.keys()], (row, markup = "<row/>") => {
    const inRow = patches.get(row) ?? new Map<number, Patch>();
    const cells = merged(cellsIn(markup), inRow.keys(), (column, cell) => {
      const blank = cell ?? element("c", { s: inheritedStyle(markup, columns, column) });
      return patched(blank, inRow.get(column) ?? { row, column }, tables);
    });
    return withContent(withAttributes(markup, { r: row + 1, spans: false, ...rowEdits.get(row) }), cells);
  });
  const covering = mapAll(xml, "dimension", (dimension) => widened(dimension, edits));
  return mapAll(covering, "sheetData", (data) => withContent(data, changedRows));
}

function patchesByRow(edits: readonly CellEdit[], rows: readonly Line[]): Map<number, Map<number, Patch>> {
  const patches = new Map<number, Map<number, Patch>>();
  const at = ({ row, column }: Pick<Patch, "row" | "column">): Patch | undefined => patches.get(row)?.get(column);
  const add = (patch: Patch): void => {
    patches.set(patch.row, (patches.get(patch.row) ?? new Map()).set(patch.column, { ...at(patch), ...patch }));
  };
  edits.forEach(add);
  for (const { row, column, stored, sharedFrom } of formulasIn(rows)) {
    if (sharedFrom && at(sharedFrom)?.typed !== undefined) add({ row, column, ownFormula: stored });
  }
  return patches;
}

/** The lines in order, with those at `changed` rewritten or added. */
function merged(
  lines: readonly Line[],
  changed: Iterable<number>,
  rewrite: (index: number, markup?: string) => string,
): string {
  const all = new Map(lines.map(({ index, markup }) => [index, markup]));
  for (const index of new Set(changed)) all.set(index, rewrite(index, all.get(index)));
  return [...all]
    .sort(([a], [b]) => a - b)
    .map(([, markup]) => markup)
    .join("");
}

/** A cell that the file does not list has the format of its row, or else of its column. */
function inheritedStyle(row: string, columns: readonly string[], column: number): string | undefined {
  if (isTrue(attribute(row, "customFormat"))) return attribute(row, "s");
  const spans = (markup: string): boolean =>
    Number(attribute(markup, "min")) <= column + 1 && column < Number(attribute(markup, "max"));
  return attribute(columns.find(spans), "style");
}

function patched(
  cell: string,
  { row, column, typed, result, restyled, ownFormula }: Patch,
  tables: CellTables,
): string {
  const own = attribute(cell, "s");
  const s = restyled ? tables.styles.restyled(Number(own ?? 0), restyled.style, restyled.traits) : own;
  const placed = { r: a1({ row, column }), s };
  if (typed !== undefined) {
    let xml = `<c${attributeText(placed)}`;
    writeCellTail({ write: (piece) => (xml += piece) }, typed, row, column, tables);
    return xml;
  }

  if (ownFormula !== undefined) cell = mapAll(cell, "f", () => element("f", {}, escapeText(ownFormula)));
  if (!result) return withAttributes(cell, placed);
  const formula = find(cell, "f") ?? "";
  const sized = result.spill ? withAttributes(formula, { ref: a1Range({ ...result.spill, row, column }) }) : formula;
  // `vm` points to more about the old result, such as which error it really was.
  return withContent(
    withAttributes(cell, { ...placed, t: resultType(result.value), vm: false }),
    sized + valueXml(result.value),
  );
}

/** Some readers stop at the range that a sheet says it uses. */
function widened(dimension: string, edits: readonly CellEdit[]): string {
  const used = parseSpan(attribute(dimension, "ref") ?? "");
  if (!used) return dimension;
  let [top, left, bottom, right] = [used.row, used.column, used.row + used.rowCount, used.column + used.columnCount];
  for (const { row, column } of edits) {
    [top, left] = [Math.min(top, row), Math.min(left, column)];
    [bottom, right] = [Math.max(bottom, row + 1), Math.max(right, column + 1)];
  }
  return withAttributes(dimension, {
    ref: a1Range({ row: top, column: left, rowCount: bottom - top, columnCount: right - left }),
  });
}
