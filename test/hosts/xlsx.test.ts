import ExcelJS from "exceljs";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { readSpreadsheet } from "../../src/hosts/file/read";
import { needsArrayForm, storedFormula, typedFormula } from "../../src/hosts/file/xlsx/formula";
import { xlsxBytes } from "../../src/hosts/file/write";
import type { Sheet } from "../../src/report/sheet";
import { AWKWARD_TEXT, STYLED, sheetOf } from "./sheets";
import { expectSoundPackage } from "./sound-package";

async function partsOf(...sheets: Sheet[]) {
  const files = Object.entries(unzipSync(await xlsxBytes(sheets)));
  return new Map(files.map(([path, bytes]) => [path, strFromU8(bytes)]));
}

async function readBack(sheet: Sheet) {
  return readSpreadsheet(await xlsxBytes([sheet]), "report.xlsx")[0].cells;
}

describe("writing .xlsx", () => {
  test("keeps every style, width and frozen row, as another library reads them", async () => {
    const book = new ExcelJS.Workbook();
    await book.xlsx.load((await xlsxBytes([{ ...STYLED, charts: [] }])).buffer as ArrayBuffer);
    const [sheet] = book.worksheets;
    expect(sheet.name).toBe(STYLED.name);
    expect(sheet.views[0]).toMatchObject({ state: "frozen", ySplit: 2, showGridLines: false });
    expect(sheet.columns.map(({ width }) => width)).toEqual([14.71, 20.71, 20.71, 12.71]);
    expect([sheet.getRow(1).height, sheet.model.merges]).toEqual([32, ["A1:C1"]]);
    expect(sheet.getCell("A1").style).toMatchObject({
      font: { italic: true },
      alignment: { wrapText: true, vertical: "top" },
    });
    expect(sheet.getCell("B2").style).toMatchObject({
      font: { bold: true, size: 12, color: { argb: "FFFFFFFF" } },
      fill: { pattern: "solid", fgColor: { argb: "FF1F3864" } },
      border: { bottom: { style: "thin", color: { argb: "FFC00000" } } },
      alignment: { horizontal: "right" },
    });
    expect(["A5", "C5"].map((cell) => [sheet.getCell(cell).value, sheet.getCell(cell).numFmt])).toEqual([
      [3000, "#,##0"],
      [0.0001, "0.00%"],
    ]);
  });

  test("keeps text as text, control characters and all", async () => {
    const texts = [
      ...AWKWARD_TEXT,
      "bell\u0007",
      "\u0000",
      "tab\there",
      "lone \uD800",
      "_x005F_",
      "_x0041_x0042_",
      "\uFFFF",
    ];
    expect(await readBack(sheetOf("Text", [texts]))).toEqual([texts]);
    expect((await partsOf(sheetOf("Text", [texts]))).get("xl/worksheets/sheet1.xml")).not.toContain("<f");
  });

  test("keeps any number exactly, over many batches of the compressor", async () => {
    const numbers = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 30_000 });
    const rows = numbers.map((number, row) => [`Obligor ${row}`, number]);
    expect(JSON.stringify(await readBack(sheetOf("Numbers", rows)))).toBe(JSON.stringify(rows));
  });

  test("keeps text of any alphabet and length whole, wherever a piece of the sheet ends", async () => {
    const rows = Array.from({ length: 600 }, (_, row) => [
      `${row} ${["ϑ", "株", "🏦", "é", "x"][row % 5].repeat(7 * row)}.`,
    ]);
    const [{ cells }] = readSpreadsheet(await xlsxBytes([sheetOf("Names", rows)]), "names.xlsx");
    expect(cells).toEqual(rows);
  });

  test("cuts text that no cell can hold, but never through a character", async () => {
    const [[cut]] = await readBack(sheetOf("Long", [["😀".repeat(20_000)]]));
    expect(cut).toBe(`${"😀".repeat(16_382)}…`);
  });

  test("makes a sound package: well-formed parts, each declared, and no link to nowhere", async () => {
    const texts = sheetOf("Text", [[...AWKWARD_TEXT, "\u0001", { formula: "=CREDIT.THETA(0.01)" }]]);
    expectSoundPackage(await xlsxBytes([STYLED, sheetOf("Empty", []), texts]));
  });

  test("draws native charts from the sheet's cells", async () => {
    const parts = await partsOf(STYLED);
    const [tail, bars] = [1, 2].map((chart) => parts.get(`xl/charts/chart1_${chart}.xml`));
    expect(tail).toMatch(/<c:scatterChart>.*<c:logBase val="10"\/>/);
    expect(tail).toMatch(/<c:max val="3000"\/>.*<c:min val="0.0001"\/>/);
    expect(tail).toContain("<c:yVal><c:numRef><c:f>'Loss &amp; tail''s'!$C$3:$C$5</c:f>");
    expect(bars).toMatch(/Largest &lt;names&gt;.*<c:barDir val="bar"\/>.*<c:v>Cedar<\/c:v>/);
  });

  test("stores a CREDIT formula as Excel does", async () => {
    const formula = { formula: "=CREDIT.THETA(A1:A3)", spill: { rowCount: 3, columnCount: 1 } };
    const parts = await partsOf(sheetOf("F", [[0.01, formula]]));
    expect(parts.get("xl/worksheets/sheet1.xml")).toContain(
      '<c r="B1" cm="1"><f t="array" ref="B1:B3">_xldudf_CREDIT_THETA(A1:A3)</f>',
    );
    expect(parts.get("xl/metadata.xml")).toContain("XLDAPR");
  });

  test.each([
    [sheetOf("a/b", []), "cannot name a sheet"],
    [sheetOf("Tall", Array(1_048_577).fill([])), "does not fit on a sheet"],
    [sheetOf("Bad", [[], [1, NaN]]), "Bad!B2 would hold NaN"],
  ])("refuses a sheet that Excel would call damaged (%#)", async (sheet, message) => {
    await expect(xlsxBytes([sheet])).rejects.toThrow(message);
  });
});

describe("formulas in a file", () => {
  test.each([
    ["=CREDIT.MT(1,1,0.15,0,12)*2", "_xldudf_CREDIT_MT(1,1,0.15,0,12)*2", true],
    [`="CREDIT.MT("&'CREDIT.VAR(1)'!A1`, `"CREDIT.MT("&'CREDIT.VAR(1)'!A1`, false],
    ["=NORM.S.INV(A1)", "_xlfn.NORM.S.INV(A1)", false],
    ["=SORT(A1:A9)", "_xlfn._xlws.SORT(A1:A9)", true],
    ["=LET(x,MAX(A1,y),x*y)", "_xlfn.LET(_xlpm.x,MAX(A1,y),_xlpm.x*y)", true],
    ["=LET(x,A1,x*2)", "_xlfn.LET(_xlpm.x,A1,_xlpm.x*2)", false],
    ["=SUM(PDs*EADs)", "SUM(PDs*EADs)", true],
    ["=SUM(PDs)+VLOOKUP(A1,Grades,2,FALSE)", "SUM(PDs)+VLOOKUP(A1,Grades,2,FALSE)", false],
    ["=SUM(COUNTIF(A1:A9,B1:B2))", "SUM(COUNTIF(A1:A9,B1:B2))", true],
    ["=AGGREGATE(9,6,A1)", "_xlfn.AGGREGATE(9,6,A1)", false],
    ["=_xlfn.NEWER(A1)", "_xlfn.NEWER(A1)", false],
    ["=SUM(A1:A9)/2", "SUM(A1:A9)/2", false],
    ["=SUM(A1:A9*B1:B9)", "SUM(A1:A9*B1:B9)", true],
    ["=SUM(2*'My loans'!$B$1:$B$9)", "SUM(2*'My loans'!$B$1:$B$9)", true],
    ["=SUM(ABS(A1:A9))", "SUM(ABS(A1:A9))", true],
  ])("%s", (typed, stored, array) => {
    expect([storedFormula(typed), typedFormula(stored), needsArrayForm(typed)]).toEqual([stored, typed, array]);
  });
});
