import type { ColumnRole, TableReading } from "../../tables/book";
import { a1, type CellAddress } from "../../tables/grid";
import type { Field } from "../listing";
import { absolute, reference } from "../names";
import { CENTRED, columnOf, MUTED, spilling, WARNING, type Page } from "../page";
import type { SheetValue, Span } from "../sheet";

/** Each row holds several formulas, and Excel slows down well before a sheet is full. */
export const MAX_LIVE_ROWS = 20_000;
/** Excel on the web is reported to refuse a call on more than 10,000 cells. A call here takes two columns. */
const ROWS_PER_CALL = 4_000;

const MOVED = "moved";

/** A cell whose number × `factor` is the value wanted. */
export interface Source {
  readonly cell: CellAddress;
  readonly factor: number;
}

/** The cell of a table in the given role and sheet row; null if there is no such column. */
export function cellOf(table: TableReading | undefined, role: ColumnRole, row: number): CellAddress | null {
  const column = table?.columns.find((each) => each.role === role)?.column;
  return table && column !== undefined ? { sheet: table.area.sheet, row, column } : null;
}

/** The same, if a formula can take the number from it. */
export function sourceOf(table: TableReading | undefined, role: ColumnRole, row: number): Source | null {
  const column = table?.columns.find((each) => each.role === role);
  const cell = cellOf(table, role, row);
  return cell && column?.numeric ? { cell, factor: column.factor } : null;
}

/** A formula that follows the source, or the value where there is none to follow. */
export function follow(source: Source | null, value: SheetValue): SheetValue {
  if (!source) return value;
  return { formula: `=${reference(source.cell)}${source.factor === 1 ? "" : `*${source.factor}`}` };
}

/**
 * "linked" while the source's row still has the labels that start this row, and "moved" once it does not:
 * sorting a table moves its values from under a reference, with no other sign.
 */
export function sourceStatus(source: Source | null, labels: readonly (CellAddress | null)[], row: number): SheetValue {
  if (!source) return "value";
  const tests = labels.flatMap((cell, column) => (cell ? [`TRIM(${reference(cell)})=${a1({ row, column })}`] : []));
  return tests.length === 0 ? "linked" : { formula: `=IF(AND(${tests.join(",")}),"linked","${MOVED}")` };
}

export function statusField<T>(cell: Field<T>["cell"]): Field<T> {
  return { header: "Source cell", width: 12, style: { ...MUTED, ...CENTRED }, cell };
}

/** Adds one row, which is blank until a cell of the `status` column says that its source has moved. */
export function addSourceNotice(page: Page, status: Span): void {
  const notice = "Some source rows no longer match: those marked moved may be wrong. Write the formulas again.";
  page.line({ formula: `=IF(COUNTIF(${absolute(status)},"${MOVED}")>0,"${notice}","")` }, { ...WARNING, bold: true });
}

/** Rows that one call works out. */
export interface Block {
  readonly first: number;
  readonly rowCount: number;
  /** The cell that holds the rows' ρ. */
  readonly rho: string;
}

/** Cuts rows into runs with the same ρ. Rows whose ρ is null are left out. */
export function blocksOf(rhos: readonly (string | null)[]): Block[] {
  const blocks: { first: number; rowCount: number; rho: string }[] = [];
  rhos.forEach((rho, row) => {
    if (rho === null) return;
    const last = blocks.at(-1);
    if (last && rhos[row - 1] === rho && last.rowCount < ROWS_PER_CALL) last.rowCount++;
    else blocks.push({ first: row, rowCount: 1, rho });
  });
  return blocks;
}

/**
 * The cells of a column that `name` fills from the body's `inputs` columns: a spilling call at the top of each block,
 * and null below it. The column has no entry for rows outside every block.
 */
export function spilledColumn(
  name: string,
  { body, inputs, blocks, options }: { body: Span; inputs: number[]; blocks: readonly Block[]; options: string },
): SheetValue[] {
  const cells: SheetValue[] = [];
  for (const { first, rowCount, rho } of blocks) {
    const ranges = inputs.map((column) => absolute(columnOf({ ...body, row: body.row + first, rowCount }, column)));
    cells[first] = spilling(`=CREDIT.${name}(${ranges.join(",")},${rho},"${options}")`, rowCount);
  }
  return cells;
}
