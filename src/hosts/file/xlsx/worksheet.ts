import { a1, a1Range, columnLetters } from "../../../tables/grid";
import { widestRow } from "../../areas";
import { styleBands } from "../../style-bands";
import type { StoredSheet, StoredValue } from "./book";
import { writeCellTail, type CellTables } from "./cell";
import { printXml } from "./print";
import { Utf8Buffer } from "./utf8-buffer";
import { DECLARATION, RELATIONSHIPS, SPREADSHEET, countedList, element } from "./xml";

/** A stored width includes five pixels of padding, at seven pixels a character. */
export const WIDTH_PADDING = 5 / 7;
const DEFAULT_WIDTH = 8.43;

/** The bytes gathered before they go to the compressor. */
const PIECE = 1 << 18;

/** The sheet's XML, in pieces. Each holds good only until the piece after the next is asked for. */
export function* worksheetXml(sheet: StoredSheet, tables: CellTables, selected: boolean): Generator<Uint8Array> {
  const size = { rowCount: Math.max(1, sheet.rows.length), columnCount: Math.max(1, widestRow(sheet.rows)) };
  const xml = new Utf8Buffer();
  xml.write(`${DECLARATION}<worksheet xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">`);
  xml.write('<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>');
  xml.write(element("dimension", { ref: a1Range({ row: 0, column: 0, ...size }) }));
  xml.write(element("sheetViews", {}, viewXml(sheet, selected)));
  xml.write(`${columnsXml(sheet)}<sheetData>`);
  for (const band of styleBands(sheet)) {
    const styles = Array.from(band.styles, (style) => (style ? ` s="${tables.styles.indexOf(style)}"` : ""));
    const height = band.rowHeight === undefined ? "" : ` ht="${band.rowHeight}" customHeight="1"`;
    for (let row = band.row; row < band.end; row++) {
      const attributes = sheet.hiddenRows?.has(row) ? `${height} hidden="1"` : height;
      writeRow(xml, row, attributes, sheet.rows[row] ?? [], styles, tables);
      if (xml.length >= PIECE) yield xml.take();
    }
  }
  xml.write(`</sheetData>${mergesXml(sheet)}${printXml(sheet.print)}`);
  if (sheet.charts.length > 0) xml.write('<drawing r:id="rId1"/>');
  xml.write("</worksheet>");
  yield xml.take();
}

function viewXml(sheet: StoredSheet, selected: boolean): string {
  const view = { showGridLines: sheet.gridlines ? undefined : 0, tabSelected: selected, workbookViewId: 0 };
  return element("sheetView", view, paneXml(sheet));
}

export function paneXml({ frozenRows, frozenColumns = 0 }: StoredSheet): string {
  if (frozenRows + frozenColumns === 0) return "";
  return element("pane", {
    xSplit: frozenColumns || undefined,
    ySplit: frozenRows || undefined,
    topLeftCell: a1({ row: frozenRows, column: frozenColumns }),
    activePane: `${frozenRows > 0 ? "bottom" : "top"}${frozenColumns > 0 ? "Right" : "Left"}`,
    state: "frozen",
  });
}

export function mergesXml({ merges }: StoredSheet): string {
  const cells = merges.map((span) => element("mergeCell", { ref: a1Range(span) }));
  return countedList("mergeCells", cells);
}

function columnsXml({ columnWidths, hiddenColumns }: StoredSheet): string {
  const columns = Array.from(columnWidths, (width = DEFAULT_WIDTH, column) =>
    element("col", {
      min: column + 1,
      max: column + 1,
      width: (width + WIDTH_PADDING).toFixed(2),
      hidden: hiddenColumns?.has(column),
      customWidth: true,
    }),
  );
  return columns.length > 0 ? element("cols", {}, columns.join("")) : "";
}

/** By column: a cell's start tag, up to the number of its row. Each is joined once, as a report can have a million cells. */
const openings: string[] = [];

/** `styles` has each column's attribute, or "". */
function writeRow(
  xml: Utf8Buffer,
  row: number,
  attributes: string,
  values: readonly StoredValue[],
  styles: readonly string[],
  tables: CellTables,
): void {
  const number = `${row + 1}"`;
  xml.write(`<row r="${number}${attributes}>`);
  for (let column = 0; column < Math.max(values.length, styles.length); column++) {
    const value = values[column] ?? null;
    const style = styles[column] ?? "";
    if (value === null && style === "") continue;
    xml.write((openings[column] ??= `<c r="${columnLetters(column)}`));
    xml.write(number);
    xml.write(style);
    writeCellTail(xml, value, row, column, tables);
  }
  xml.write("</row>");
}
