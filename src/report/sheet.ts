/** A formula in English with commas, starting with "=". `spill` is the size of its result where that is a range. */
export interface Formula {
  readonly formula: string;
  readonly spill?: { readonly rowCount: number; readonly columnCount: number };
}

/** A string is always text, whatever it starts with. A number is always finite. null is an empty cell. */
export type SheetValue = string | number | boolean | null | Formula;

/** Colours are "#RRGGBB"; `numberFormat` is an Excel format code. */
export interface Style {
  readonly numberFormat?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly fontSize?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "left" | "center" | "right";
  readonly verticalAlign?: "top" | "center" | "bottom";
  readonly wrap?: boolean;
  readonly borderBottom?: string;
  /** Joins the cells of each row of the span, for a paragraph of text. */
  readonly mergeAcross?: boolean;
  /** In points. */
  readonly rowHeight?: number;
}

/** A rectangle on the sheet itself, counted from 0. */
export interface Span {
  readonly row: number;
  readonly column: number;
  readonly rowCount: number;
  readonly columnCount: number;
}

export interface Chart {
  readonly kind: "line" | "bar";
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly xFormat?: string;
  readonly yFormat?: string;
  readonly logY?: boolean;
  /** Where a line chart's x axis ends, and where its y axis starts. The host chooses if they are left out. */
  readonly xMax?: number;
  readonly yMin?: number;
  /** `x` holds numbers for a line, and category names for bars. */
  readonly series: readonly { readonly name: string; readonly x: Span; readonly y: Span; readonly color: string }[];
  readonly place: Span;
}

/** A new sheet as plain data, which every host can write. */
export interface Sheet {
  readonly name: string;
  /** From A1. A row may stop short. */
  readonly rows: readonly (readonly SheetValue[])[];
  /** In characters. */
  readonly columnWidths: readonly number[];
  /** Applied in order; a later style adds to an earlier one. */
  readonly styles: readonly { readonly span: Span; readonly style: Style }[];
  readonly frozenRows: number;
  readonly gridlines: boolean;
  readonly charts: readonly Chart[];
}
