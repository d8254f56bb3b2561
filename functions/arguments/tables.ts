import { InputError } from "../../src/errors";
import type { Problem } from "../../src/tables/book";
import type { Grid } from "../../src/tables/grid";
import type { Range } from "../values";
import { tableCells } from "./cells";

/** A table argument for the table reader, with the argument's name where a sheet's would be. */
export function gridOf(name: string, range: Range): Grid {
  return { sheet: name, row: 0, column: 0, cells: tableCells(name, range), formatsUnknown: true };
}

/** "links, row 4, column 2: …", counted within the argument. */
export function problemText({ cell, message }: Problem): string {
  return cell ? `${cell.sheet}, row ${cell.row + 1}, column ${cell.column + 1}: ${message}` : message;
}

/** Throws for the first error: a cell has room for no more. */
export function requireNoErrors(problems: readonly Problem[], hint: (problem: Problem) => string = () => ""): void {
  const error = problems.find(({ level }) => level === "error");
  if (error) throw new InputError(problemText(error) + hint(error));
}
