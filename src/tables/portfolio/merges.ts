import { cellAt } from "../layout/cells";
import type { Header } from "../layout/header";
import type { Field, Table } from "../layout/table";
import type { Role } from "../layout/vocabulary";

/** For each row of a column, the row that holds its value: itself, or the top of the cells merged down over it. */
export function mergedCellSource({ grid, place }: Table, { column }: Header): (row: number) => number {
  const tops = new Map<number, number>();
  for (const merge of grid.merges ?? []) {
    if (merge.column !== column || merge.row < place.firstRow) continue;
    const end = Math.min(merge.row + merge.rowCount - 1, place.bottom);
    for (let row = merge.row + 1; row <= end; row++) tops.set(row, merge.row);
  }
  return (row) => tops.get(row) ?? row;
}

/** A field in which a merged cell counts for every row that it covers. Not for amounts, which it would multiply. */
export function mergedField(table: Table, role: Role, header: Header): Field {
  const field = table.field(role, header);
  if (!table.grid.merges?.length) return field;
  const source = mergedCellSource(table, header);
  return { ...field, cells: table.rows.map((row) => cellAt(table.grid, source(row), header.column)) };
}
