import type { Sheet } from "../report/sheet";
import type { Area, Cell, CellAddress, Grid } from "../tables/grid";

export interface SheetInfo {
  readonly name: string;
  /** The cells in use; null on an empty sheet. */
  readonly used: Area | null;
}

export interface WriteOptions {
  /**
   * Sheets to delete once the new ones are whole. The new ones may take their names.
   * It is an error if a formula on a sheet that stays refers to one of them.
   */
  readonly replace?: readonly string[];
  /** Hears of what went wrong without harming a number, such as a chart that could not be drawn. */
  readonly onWarning?: (message: string) => void;
  /** 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** All that a run needs of a spreadsheet. Failures that the user can mend are `InputError`s. */
export interface Workbook {
  sheets(): Promise<SheetInfo[]>;
  /** The area's cells, narrowed to those in use, so that whole columns are safe to ask for. */
  read(area: Area): Promise<Grid>;
  /**
   * Adds all the sheets or none, and shows the first. A name that is taken, and not in `replace`, is an error:
   * existing cells are never written to.
   */
  write(sheets: readonly Sheet[], options?: WriteOptions): Promise<void>;
}

export interface CellContent {
  readonly address: CellAddress;
  /** In English with commas, starting with "="; null for a constant. */
  readonly formula: string | null;
  readonly value: Cell;
  /** Where the value has spilled from a formula in another cell: that cell. */
  readonly spilledFrom?: { readonly address: CellAddress; readonly formula: string };
}

/** A workbook that someone has open, as the pane sees it. */
export interface OpenWorkbook extends Workbook {
  selection(): Promise<Area>;
  select(cell: CellAddress): Promise<void>;
  activeCell(): Promise<CellContent>;
  /** The cells behind a defined name or a table reference such as `Loans[PD]`; null if there is none. */
  resolve(name: string): Promise<Area | null>;
  /** The text that `saveState` last stored in this workbook; null if none. */
  loadState(): Promise<string | null>;
  saveState(text: string): Promise<void>;
  /**
   * Tells of each sheet whose cells may have changed, until the returned function is called.
   * null stands for any sheet, as after a renaming or a deletion.
   */
  watch(listener: (sheet: string | null) => void): () => void;
}
