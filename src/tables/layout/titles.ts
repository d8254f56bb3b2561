import type { Unit } from "../book";
import type { Grid } from "../grid";
import { filledColumns, textAt } from "./cells";
import type { HeaderBlock } from "./header";
import { saysSeveralYears, unitInTitle } from "./heading";

export interface Title {
  readonly row: number;
  readonly column: number;
  readonly unit: Unit | null;
  readonly saysSeveralYears: boolean;
}

const TITLE_ROWS = 4;

/** The titles above a header that bear on its numbers, nearest first. */
export function tellingTitles(grid: Grid, block: HeaderBlock): Title[] {
  const titles: Title[] = [];
  for (let row = block.top - 1; row >= block.top - TITLE_ROWS; row--) {
    const [column, second] = filledColumns(grid, row, block);
    if (second !== undefined) break;
    const text = column === undefined ? "" : textAt(grid, row, column);
    titles.push({ row, column, unit: unitInTitle(text), saysSeveralYears: saysSeveralYears(text) });
  }
  return titles.filter((title) => title.unit || title.saysSeveralYears);
}
