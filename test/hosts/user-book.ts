import ExcelJS from "exceljs";

/** A workbook as a user might keep it, written by another library. Its figures are made up. */
export async function userBookBytes() {
  const book = new ExcelJS.Workbook();
  const loans = book.addWorksheet("Bob's loans", {
    views: [{ state: "frozen", xSplit: 1, ySplit: 2, showGridLines: false }],
  });
  loans.getCell("A1").value = "Loan book";
  loans.mergeCells("A1:E1");
  loans.getRow(1).height = 30;
  loans.getCell("A1").style = {
    font: { bold: true, italic: true, size: 14, color: { theme: 0 } },
    fill: { type: "pattern", pattern: "solid", fgColor: { argb: "FF1F3864" } },
    alignment: { horizontal: "center", vertical: "middle", wrapText: true },
    border: { bottom: { style: "thin", color: { argb: "FFC00000" } } },
  };
  const loss = (result: number) => ({ formula: "Loans[[#This Row],[EAD]]*Loans[[#This Row],[LGD]]", result });
  loans.addTable({
    name: "Loans",
    ref: "A2",
    columns: ["ID", "PD", "EAD", "LGD", "Loss"].map((name) => ({ name })),
    rows: [
      ["001", 0.01, 1000, 0.5, loss(500)],
      ["=1+1", 0.02, 2000, 0.5, loss(1000)],
      ["#N/A", 1 / 30, 3000, 0.5, loss(1500)],
    ],
  });
  for (const row of [3, 4, 5]) loans.getCell(row, 2).numFmt = "0.00%";
  loans.getColumn(1).width = 24.71;
  book.definedNames.add("'Bob''s loans'!$B$3:$B$5", "PDs");

  const risk = book.addWorksheet("Risk");
  risk.addRows([
    [
      { formula: "_xldudf_CREDIT_EXPECTEDLOSS(PDs,Loans[Loss],0,0)", result: -1 },
      { formula: "A1*2", result: -2 },
    ],
    [{ formula: "_xlfn.NORM.S.INV(0.5)" }, { formula: "[1]Other!A1", result: 7 }],
    [true, { error: "#DIV/0!" }, new Date(Date.UTC(2025, 0, 2)), "two\nlines"],
  ]);
  const spill = { formula: "_xldudf_CREDIT_THETA(PDs)", result: -1, shareType: "array", ref: "F1:F3" };
  risk.getCell("F1").value = spill;
  risk.getCell("F2").value = risk.getCell("F3").value = -1;
  risk.fillFormula("G1:G3", "F1+1", [0, 0, 0]);
  risk.getRow(2).hidden = true;
  book.addWorksheet("Private", { state: "hidden" }).addRow(["secret"]);
  return Buffer.from(await book.xlsx.writeBuffer());
}
