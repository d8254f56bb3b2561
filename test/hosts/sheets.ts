import type { Sheet, SheetValue } from "../../src/report/sheet";

export function sheetOf(name: string, rows: readonly (readonly SheetValue[])[], rest: Partial<Sheet> = {}): Sheet {
  return { name, rows, columnWidths: [], styles: [], frozenRows: 0, gridlines: true, charts: [], ...rest };
}

export function span(row: number, column: number, rowCount = 1, columnCount = 1) {
  return { row, column, rowCount, columnCount };
}

export function wholeSheet(sheet: string) {
  return { sheet, ...span(0, 0, 1_048_576, 16_384) };
}

/** Text that a spreadsheet would take for something else if it were typed. */
export const AWKWARD_TEXT = [
  "001",
  "1-2",
  "1e5",
  "5%",
  "TRUE",
  "=1+1",
  '=HYPERLINK("x","y")',
  "+1",
  "-1",
  "@SUM(1)",
  "'quoted",
  "''",
  "#N/A",
  " padded ",
  "<img onerror=x> & co",
  "__proto__",
  "_x0041_",
  "two\nlines",
  "Société 信用 😀",
];

/** A small report with every kind of style and chart. */
export const STYLED = sheetOf(
  "Loss & tail's",
  [
    ["A paragraph that is long enough to need all three of the columns below it, and a second line as well."],
    ["Loss", "With", "Without", "Name"],
    [1000, 0.5, 0.4, "Alder"],
    [2000, 0.05, 0.01, "Birch"],
    [3000, 0.002, 0.0001, "Cedar"],
  ],
  {
    columnWidths: [14, 20, 20, 12],
    frozenRows: 2,
    gridlines: false,
    styles: [
      { span: span(0, 0, 1, 3), style: { mergeAcross: true, wrap: true, italic: true, rowHeight: 32 } },
      { span: span(0, 0), style: { verticalAlign: "top" } },
      { span: span(1, 0, 1, 4), style: { bold: true, color: "#FFFFFF", fill: "#1F3864", borderBottom: "#C00000" } },
      { span: span(1, 1, 1, 2), style: { align: "right", fontSize: 12 } },
      { span: span(2, 0, 3, 3), style: { numberFormat: "#,##0" } },
      { span: span(2, 1, 3, 2), style: { numberFormat: "0.00%" } },
    ],
    charts: [
      {
        kind: "line",
        title: "Loss tail",
        xTitle: "Loss",
        yTitle: "Chance of a larger loss",
        xFormat: "#,##0",
        yFormat: "0.00%",
        logY: true,
        xMax: 3000,
        yMin: 0.0001,
        series: [
          { name: "With", x: span(2, 0, 3), y: span(2, 1, 3), color: "#C00000" },
          { name: "Without", x: span(2, 0, 3), y: span(2, 2, 3), color: "#1F3864" },
        ],
        place: span(6, 0, 18, 4),
      },
      {
        kind: "bar",
        title: "Largest <names>",
        xTitle: "",
        yTitle: "Loss",
        yFormat: "#,##0",
        series: [{ name: "Loss", x: span(2, 3, 3), y: span(2, 0, 3), color: "#1F3864" }],
        place: span(6, 5, 18, 7),
      },
    ],
  },
);
