import { TABLE_KINDS, type Hints, type TableKind } from "../book";
import type { Cell, Grid } from "../grid";
import { looksNumeric } from "../numbers";
import { isBlank } from "../text";
import { cellAt, filledColumns, lastRow, overlap, textAt, type Band } from "./cells";
import { holdsNumbers, readHeaderBlock, type HeaderBlock } from "./header";
import { firstDiagonal, isWholeList, matrixShape, rolesIn, type Shape } from "./shapes";

/** Where a table lies on its sheet. */
export interface Placement extends HeaderBlock {
  readonly kind: TableKind;
  readonly shape: Shape;
  /** false: its header has some of the kind's columns, but not all that are needed. */
  readonly whole: boolean;
  /** Its last row that holds anything. */
  bottom: number;
  /** The table under it, where that is not whole, so that it may be no table at all. */
  doubtfulEnd: Placement | null;
}

/** Rows at the top that are always tried as a header. Further down, a header must follow a gap or look like one. */
const ALWAYS_TRIED = 30;
const HEADER_WORD = /^(?:id|pd|ead|lgd|rho)\b|rating|grade|loss|expos|outstand|default|affected|obligor|sector/i;

/** Every table on a sheet, top to bottom. A header that fits two kinds is taken for the `preferred` one. */
export function scanTables(grid: Grid, hints: Hints, preferred: TableKind | null): Placement[] {
  const kinds = preferred ? [preferred, ...TABLE_KINDS.filter((kind) => kind !== preferred)] : TABLE_KINDS;
  const found: Placement[] = [];
  let open: Placement[] = [];

  for (let row = grid.row; row <= lastRow(grid); row++) {
    if (!mayBeHeader(grid, row)) continue;
    const above = (band: Band): Placement[] => open.filter((table) => overlap(table, band));
    const blocks = runsOf(grid, row)
      .filter((run) => !isTitle(grid, row, run) && !above(run).some((table) => belongsTo(grid, row, run, table)))
      .map((run) => readHeaderBlock(grid, row, run));

    for (const table of joinBlocks(blocks, { grid, hints, kinds })) {
      const ended = above(table);
      if (ended.some((other) => other.whole) && !table.whole && !followsGap(grid, table)) continue;
      for (const other of ended) Object.assign(other, { bottom: row - 1, doubtfulEnd: table.whole ? null : table });
      open = [...open.filter((other) => !ended.includes(other)), table];
      found.push(table);
    }
  }
  for (const table of found) table.bottom = lastFilledRow(grid, table, table.bottom);
  return found;
}

export function lastFilledRow(grid: Grid, block: HeaderBlock, from: number): number {
  let row = from;
  while (row >= block.firstRow && filledColumns(grid, row, block).length === 0) row--;
  return row;
}

/** A quick test that spares nearly every row of a long table the full one. */
function mayBeHeader(grid: Grid, row: number): boolean {
  const index = row - grid.row;
  if (index < ALWAYS_TRIED || !holdsTwo(grid.cells[index - 1], (cell) => !isBlank(cell))) return true;
  return holdsTwo(grid.cells[index], (cell) => typeof cell === "string" && !/\d$/.test(cell) && HEADER_WORD.test(cell));
}

function holdsTwo(line: readonly Cell[], test: (cell: Cell) => boolean): boolean {
  let count = 0;
  for (const cell of line) if (test(cell) && ++count === 2) return true;
  return false;
}

/** Stretches of columns that are filled in this row or the next, which takes in columns that have no header. */
function runsOf(grid: Grid, row: number): Band[] {
  const columns = [...new Set([...filledColumns(grid, row), ...filledColumns(grid, row + 1)])].sort((a, b) => a - b);
  const runs: { left: number; right: number }[] = [];
  for (const column of columns) {
    const last = runs.at(-1);
    if (last?.right === column - 1) last.right = column;
    else runs.push({ left: column, right: column });
  }
  return runs.filter((run) => filledColumns(grid, row, run).length > 0);
}

function isTitle(grid: Grid, row: number, run: Band): boolean {
  const [first, second] = filledColumns(grid, row, run);
  return run.right > run.left && first === run.left && second === undefined && textAt(grid, row + 1, first) !== "";
}

function followsGap(grid: Grid, block: HeaderBlock): boolean {
  return filledColumns(grid, block.top - 1, block).length < 2;
}

/** Whether the cells are part of a table above: the rest of its header, its header once more, or plainly data. */
function belongsTo(grid: Grid, row: number, run: Band, table: Placement): boolean {
  if (row < table.firstRow || repeatsHeader(grid, row, run, table)) return true;
  if (!holdsNumbers(grid, row, run)) return false;
  // Of headers, only a matrix's has numbers, and its corner is blank or a word for what its rows are.
  const corner = cellAt(grid, row, run.left);
  const isCorner =
    isBlank(corner) ||
    (!looksNumeric(corner) && /^(?:rating|grade|from|defaulter|affected)\b\D*$/i.test(textAt(grid, row, run.left)));
  return !isCorner || filledColumns(grid, row - 1, run).length > 1;
}

/** Whether every filled cell of the row is the same as a cell of the header above it. */
export function repeatsHeader(grid: Grid, row: number, band: Band, block: HeaderBlock): boolean {
  for (let headerRow = block.top; headerRow < block.firstRow; headerRow++) {
    const same = (column: number): boolean =>
      textAt(grid, row, column).toLowerCase() === textAt(grid, headerRow, column).toLowerCase();
    if (filledColumns(grid, row, band).every(same)) return true;
  }
  return false;
}

interface Search {
  readonly grid: Grid;
  readonly hints: Hints;
  readonly kinds: readonly TableKind[];
}

/** A blank column may part two tables, or be a spacer inside one: blocks that complete each other are joined. */
function joinBlocks(blocks: readonly HeaderBlock[], search: Search): Placement[] {
  const tables: Placement[] = [];
  let pending: HeaderBlock | null = null;
  const settle = (): void => {
    const partial = pending && asPartialTable(pending, search);
    if (partial) tables.push(partial);
    pending = null;
  };

  for (const block of blocks) {
    if (pending && !search.kinds.some((kind) => addsTo(pending ?? block, block, kind, search.hints))) settle();
    const joined: HeaderBlock = pending ? join(pending, block) : block;
    const table = asWholeTable(joined, search);
    const previous = tables.at(-1);
    if (table) {
      tables.push(table);
      pending = null;
    } else if (!pending && previous?.shape === "list" && addsTo(previous, block, previous.kind, search.hints)) {
      tables[tables.length - 1] = { ...previous, ...join(previous, block) };
    } else if (search.kinds.some((kind) => rolesIn(joined.headers, kind, search.hints).size > 0)) pending = joined;
  }
  settle();
  return tables;
}

/** Both have columns of this kind, and none twice. A lone column is no table, so it may repeat one. */
function addsTo(first: HeaderBlock, second: HeaderBlock, kind: TableKind, hints: Hints): boolean {
  const [had, added] = [rolesIn(first.headers, kind, hints), rolesIn(second.headers, kind, hints)];
  if (had.size === 0 || added.size === 0) return false;
  return second.headers.length === 1 || ![...added].some((role) => had.has(role));
}

function join(first: HeaderBlock, second: HeaderBlock): HeaderBlock {
  const firstRow = Math.max(first.firstRow, second.firstRow);
  return {
    top: first.top,
    firstRow,
    left: first.left,
    right: second.right,
    headers: [...first.headers, ...second.headers],
  };
}

function asWholeTable(block: HeaderBlock, { grid, hints, kinds }: Search): Placement | null {
  for (const kind of kinds) {
    const shape = matrixShape(kind, grid, block) ?? (isWholeList(kind, block.headers, hints) ? "list" : null);
    // A square table with ones on its diagonal holds correlations, unless links are what we were told to expect.
    if (shape === "matrix" && kind !== kinds[0] && firstDiagonal(grid, block) === 1) continue;
    if (shape === "matrix" && isWholeList("sectors", block.headers, hints)) continue;
    if (shape) return { ...block, kind, shape, whole: true, bottom: lastRow(grid), doubtfulEnd: null };
  }
  return null;
}

function asPartialTable(block: HeaderBlock, { grid, hints, kinds }: Search): Placement | null {
  const counts = kinds.map((kind) => rolesIn(block.headers, kind, hints).size);
  const most = Math.max(...counts);
  if (most < 2 || holdsNumbers(grid, block.top, block)) return null;
  const kind = kinds[counts.indexOf(most)];
  return { ...block, kind, shape: "list", whole: false, bottom: lastRow(grid), doubtfulEnd: null };
}
