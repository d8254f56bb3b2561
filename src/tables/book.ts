import type { Network } from "../model/network";
import type { Area, CellAddress } from "./grid";

export const TABLE_KINDS = ["portfolio", "ratings", "links", "sectors"] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

export const TABLE_NAMES: Record<TableKind, string> = {
  portfolio: "Portfolio",
  ratings: "Ratings",
  links: "Links",
  sectors: "Sectors",
};

/** What a column can mean, in each kind of table. */
export const COLUMN_ROLES = {
  portfolio: ["id", "name", "rating", "pd", "loss", "ead", "lgd", "recovery", "lgdSd", "sector"],
  ratings: ["rating", "pd"],
  links: ["defaulter", "affected", "conditionalPd", "pdMultiple", "coupling"],
  sectors: ["sector", "rho"],
} as const;
export type ColumnRole = (typeof COLUMN_ROLES)[TableKind][number];

export const UNITS = ["fraction", "percent", "bp"] as const;
export type Unit = (typeof UNITS)[number];

/** The user's answers about one table, which override what the reader would infer. Plain JSON. */
export interface TableHints {
  /** A header's text or a column letter ("$C" is always the letter); null: the table has no such column. */
  readonly columns?: Partial<Record<ColumnRole, string | null>>;
  /** The unit of the bare numbers in a column of rates. */
  readonly units?: Partial<Record<ColumnRole, Unit>>;
  /** The decimal mark of numbers held as text. */
  readonly decimal?: "." | ",";
}
export type Hints = Partial<Record<TableKind, TableHints>>;

/** Something to tell the user. An error stops the run; a warning or a note goes with the results. */
export interface Problem {
  readonly level: "error" | "warning" | "note";
  readonly cell: CellAddress | null;
  /** The cause and the fix, in whole sentences, without the cell's address. */
  readonly message: string;
  /** A remedy that the pane can offer as a button, and the command as a flag. */
  readonly remedy?:
    | { readonly kind: "floor" }
    | { readonly kind: "column" | "unit"; readonly table: TableKind; readonly role: ColumnRole }
    | { readonly kind: "decimal" | "table"; readonly table: TableKind };
}

export interface ColumnReading {
  readonly role: ColumnRole;
  /** The sheet's column, from 0. */
  readonly column: number;
  readonly header: string;
  /** Of the bare numbers in a column of rates; null for other columns. */
  readonly unit: Unit | null;
  /** Every value is a true number that `factor` turns into the model's unit, so a formula can refer to the cells. */
  readonly numeric: boolean;
  readonly factor: number;
}

/** How one table was understood. */
export interface TableReading {
  readonly kind: TableKind;
  readonly layout: "list" | "transition matrix" | "cumulative rates" | "matrix";
  /** Header and body. */
  readonly area: Area;
  /** Every column of the table, used or not, for the user to choose from. */
  readonly headers: readonly { readonly column: number; readonly text: string }[];
  readonly columns: readonly ColumnReading[];
  readonly rowsRead: number;
  /** The sheet's rows, from 0, by the reason why they were left out. */
  readonly skipped: readonly { readonly reason: string; readonly rows: readonly number[] }[];
}

export interface Grade {
  readonly label: string;
  readonly pd: number;
  /** The cell whose number × `factor` is the PD; null where the PD is derived, or held as text. */
  readonly source: { readonly cell: CellAddress; readonly factor: number } | null;
}

/** Checked tables, ready to run. */
export interface Book extends Network {
  /** By obligor; null without a name column. */
  readonly names: readonly string[] | null;
  /** The rating table, in its own order; empty without one. */
  readonly grades: readonly Grade[];
  /** By obligor: the index in `grades` that gave its PD, or −1 where its own row did, or it has defaulted. */
  readonly gradeOf: Int32Array;
  /** By obligor: the sheet row of its first loan, from 0. */
  readonly obligorRows: Uint32Array;
  /** By link: the sheet row and column of its strength, from 0. */
  readonly linkRows: Uint32Array;
  readonly linkColumns: Uint32Array;
  /** Σ EAD; null where the table gives losses only. */
  readonly totalExposure: number | null;
  /** Σ EAD × LGD. */
  readonly totalLoss: number;
}

export interface Reading {
  /** null if any problem is an error. */
  readonly book: Book | null;
  /** As far as they could be understood, with errors too. */
  readonly tables: Partial<Record<TableKind, TableReading>>;
  readonly problems: readonly Problem[];
}
