import { OfficeMockObject } from "office-addin-mock";
import { excelWorkbook } from "../../src/hosts/excel/workbook";

/** Microsoft's mock gives an error text for any property that was not loaded and synced, so these would fail on one. */
function mockExcel<T extends object>(workbook: T) {
  const excel = new OfficeMockObject({
    context: { workbook },
    async run(...args: unknown[]) {
      return (args.at(-1) as (context: unknown) => unknown)(this.context);
    },
  });
  Object.assign(globalThis, { Excel: excel });
}

describe("the Excel host on office-addin-mock", () => {
  test("loads the selection before reading it", async () => {
    mockExcel({
      range: { address: "'Loan book'!B2:D40" },
      getSelectedRange() {
        return this.range;
      },
    });
    expect(await excelWorkbook().selection()).toEqual({
      sheet: "Loan book",
      row: 1,
      column: 1,
      rowCount: 39,
      columnCount: 3,
    });
  });

  test("loads the active cell's formula, value and type", async () => {
    mockExcel({
      cell: {
        address: "Risk!C3",
        formulas: [["=CREDIT.THETA(2)"]],
        values: [["#VALUE!"]],
        valueTypes: [["Error"]],
        numberFormat: [["General"]],
      },
      getActiveCell() {
        return this.cell;
      },
    });
    expect(await excelWorkbook().activeCell()).toEqual({
      address: { sheet: "Risk", row: 2, column: 2 },
      formula: "=CREDIT.THETA(2)",
      value: { error: "#VALUE!" },
    });
  });

  test("keeps the state in the workbook's settings", async () => {
    const added: unknown[] = [];
    mockExcel({
      settings: {
        setting: { value: "earlier" },
        getItemOrNullObject() {
          return this.setting;
        },
        add: (...entry: unknown[]) => added.push(entry),
      },
    });
    expect(await excelWorkbook().loadState()).toBe("earlier");
    await excelWorkbook().saveState("later");
    expect(added).toEqual([["credit-contagion.state", "later"]]);
  });
});
