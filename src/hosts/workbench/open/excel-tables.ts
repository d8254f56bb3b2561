import { reference } from "../../../report/names";
import { parseSpan } from "../../areas";
import { unescapeText } from "../../file/xlsx/xml";
import { sameName } from "../../sheet-names";
import { TABLE_REFERENCE, tableArea, type TableLayout } from "../../table-reference";
import { attribute, find, type Parts } from "./parts";

export interface NamedTable extends TableLayout {
  readonly name: string;
}

/** Quoted text and sheet names, to be passed over; or a table reference. */
const REFERENCES = new RegExp(`"(?:[^"]|"")*"|'(?:[^']|'')*'!|${TABLE_REFERENCE.source}`, "gu");

export function readExcelTables(parts: Parts, sheetNames: readonly string[]): NamedTable[] {
  return parts.sheetPaths().flatMap((path, index) =>
    [...parts.linksFrom(path).values()]
      .filter((target) => target.startsWith("xl/tables/"))
      .flatMap((target) => {
        const table = parts.xml(target);
        const span = parseSpan(attribute(table, "ref") ?? "");
        if (!span) return [];
        return {
          name: attribute(table, "displayName") ?? "",
          area: { sheet: sheetNames[index], ...span },
          columns: find(table, "tableColumn").map((column) => unescapeText(attribute(column, "name") ?? "")),
          hasHeader: attribute(table, "headerRowCount") !== "0",
          hasTotals: (attribute(table, "totalsRowCount") ?? "0") !== "0",
        };
      }),
  );
}

/** The workbench has no tables, so `Loans[PD]` becomes the address of the same cells. */
export function withPlainReferences(formula: string, tables: readonly NamedTable[], row?: number): string {
  return formula.replace(REFERENCES, (whole, name?: string, selector = "") => {
    const table = tables.find((table) => name !== undefined && sameName(table.name, name));
    const area = table && tableArea(table, selector, row);
    if (!area) return whole;
    const { rowCount, columnCount, ...cell } = area;
    return reference(rowCount * columnCount === 1 ? cell : area);
  });
}
