import { callsCredit } from "../../formula-text";
import { readState, referToAddIn, writeState } from "./add-in";
import { isStoredFormula, type StoredBook, type StoredSheet } from "./book";
import type { CellTables } from "./cell";
import { chartXml, drawingXml } from "./chart";
import { dynamicArrayRecord } from "./dynamic-arrays";
import { attribute, withChild, withDefaultNamespace } from "./markup";
import { Parts, ROOT } from "./parts";
import { printNames } from "./print";
import { NO_STYLES, StyleTable } from "./styles";
import { nameXml, tabsOf, withNames, workbookPath } from "./tabs";
import { worksheetXml } from "./worksheet";
import { RELATIONSHIPS, SPREADSHEET, element } from "./xml";
import { pack, type Packed } from "./zip";

/** Adds sheets to a package, whether new or a user's own, and keeps the parts that their cells point into. */
export class BookWriter implements CellTables {
  readonly styles: StyleTable;
  private readonly stylesPath: string;
  private lastSheetId: number;
  private mark?: number;

  constructor(readonly parts: Parts) {
    const workbook = workbookPath(parts);
    this.stylesPath =
      parts.linked(workbook, "styles") ?? parts.add(workbook, "styles", "xl/styles.xml", NO_STYLES).path;
    this.styles = new StyleTable(withDefaultNamespace(parts.text(this.stylesPath)));
    this.lastSheetId = Math.max(0, ...tabsOf(parts).map(({ markup }) => Number(attribute(markup, "sheetId")) || 0));
  }

  dynamicArrayMark(): number {
    return (this.mark ??= dynamicArrayRecord(this.parts));
  }

  /** Gives the element by which the workbook must list the sheet. `xml` must have been written for this writer. */
  addSheet(sheet: StoredSheet, xml = pack(worksheetXml(sheet, this, false))): string {
    const { parts } = this;
    const sheetId = ++this.lastSheetId;
    const { id, path } = parts.add(workbookPath(parts), "worksheet", "xl/worksheets/sheet#.xml", xml);
    if (sheet.charts.length > 0) {
      const drawing = parts.add(path, "drawing", "xl/drawings/drawing#.xml", drawingXml(sheet.charts)).path;
      for (const chart of sheet.charts)
        parts.add(drawing, "chart", `xl/charts/chart${sheetId}_#.xml`, chartXml(chart, sheet));
    }
    // The workbook's part may know that namespace by another prefix.
    const namespace = parts.text(workbookPath(parts)).includes(`xmlns:r="${RELATIONSHIPS}"`)
      ? undefined
      : RELATIONSHIPS;
    return element("sheet", {
      name: sheet.name,
      sheetId,
      state: sheet.hidden && "hidden",
      "xmlns:r": namespace,
      "r:id": id,
    });
  }

  /** The parts of the file, with what the add-in needs of it. */
  finish({ sheets, state }: StoredBook): Parts {
    this.parts.edit(this.stylesPath, () => this.styles.xml());
    const referred = sheets.some(needsAddIn) && referToAddIn(this.parts);
    if (typeof state === "string" && (referred || state !== readState(this.parts))) writeState(this.parts, state);
    return this.parts;
  }
}

function needsAddIn({ rows }: StoredSheet): boolean {
  return rows.some((values) => values.some((value) => isStoredFormula(value) && callsCredit(value.formula)));
}

/** A new .xlsx file. */
export function packBook(book: StoredBook): Uint8Array {
  const { sheetXml, finish } = startBook(book);
  return finish(sheetXml.map(pack)).bytes();
}

/** A new file, for a caller that packs each sheet's XML in its own way, and then hands them all to `finish`. */
export function startBook(book: StoredBook): {
  sheetXml: Iterable<Uint8Array>[];
  finish(packed: readonly Packed[]): Parts;
} {
  const { sheets, names = [], date1904 } = book;
  const activeTab = sheets.findIndex((sheet) => !sheet.hidden);
  const empty = element(
    "workbook",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    element("workbookPr", { date1904 }),
    element("bookViews", {}, element("workbookView", { activeTab })),
  );
  const parts = new Parts();
  const { path } = parts.add(ROOT, "officeDocument", "xl/workbook.xml", empty);
  const writer = new BookWriter(parts);
  return {
    sheetXml: sheets.map((sheet, index) => worksheetXml(sheet, writer, index === activeTab)),
    finish(packed) {
      const tabs = sheets.map((sheet, index) => writer.addSheet(sheet, packed[index]));
      const listed = withChild(empty, "sheets", element("sheets", {}, ...tabs), ["bookViews"]);
      parts.write(path, withNames(listed, [...names, ...sheets.flatMap(printNames)].map(nameXml)));
      return writer.finish(book);
    },
  };
}
