import type { Value } from "../../functions/values";
import { InputError } from "../../src/errors";
import type { OpenWorkbook } from "../../src/hosts/workbook";
import type { Area, Cell } from "../../src/tables/grid";
import type { Argument, Reference } from "./formula";

/** An argument that only the spreadsheet can work out. */
export class Unevaluated extends Error {}

/** The cells behind a reference or a name, as the worksheet function receives them. */
export async function readArgument(
  workbook: OpenWorkbook,
  ownSheet: string,
  argument: Extract<Argument, { kind: "reference" | "name" }>,
): Promise<Value[][]> {
  const area =
    argument.kind === "name"
      ? await workbook.resolve(argument.text)
      : await areaOf(workbook, argument.reference, ownSheet);
  if (!area) throw new Unevaluated(argument.text);

  // The host leaves out the blank margins, which decide the range's shape and the row numbers in messages.
  const grid = await workbook.read(area);
  return Array.from({ length: area.rowCount }, (_, row) => {
    const cells = grid.cells[area.row + row - grid.row];
    return Array.from({ length: area.columnCount }, (_, column) =>
      valueOf(cells?.[area.column + column - grid.column]),
    );
  });
}

/** Whole columns and rows end where the sheet's used cells do. */
async function areaOf(workbook: OpenWorkbook, reference: Reference, ownSheet: string): Promise<Area> {
  const wanted = reference.sheet ?? ownSheet;
  const sheet = (await workbook.sheets()).find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!sheet) throw new InputError(`The formula refers to a sheet “${wanted}”, which this workbook does not have.`);
  const { used } = sheet;
  const [row, lastRow] = reference.rows ?? [0, used ? used.row + used.rowCount - 1 : 0];
  const [column, lastColumn] = reference.columns ?? [0, used ? used.column + used.columnCount - 1 : 0];
  return { sheet: sheet.name, row, column, rowCount: lastRow - row + 1, columnCount: lastColumn - column + 1 };
}

function valueOf(cell: Cell | undefined): Value {
  if (cell === undefined || cell === "") return null;
  return typeof cell === "object" && cell !== null && "fraction" in cell ? cell.fraction : cell;
}
