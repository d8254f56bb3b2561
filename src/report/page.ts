import { GENERATED_MARK } from "../tables/generated";
import { wrapText } from "./format";
import { SHEET_COLORS } from "./palette";
import type { Chart, Formula, Sheet, SheetValue, Span, Style } from "./sheet";

export interface Column {
  /** Text, unless a formula spills the header along with the table. */
  readonly header: SheetValue;
  /** An Excel number format. A column without one holds text. */
  readonly format?: string;
  readonly style?: Style;
}

export interface TableOptions {
  /** Rows of the body, where formulas spill beyond the rows given. */
  readonly rowCount?: number;
  readonly total?: readonly SheetValue[];
  /** Keeps all rows down to this table's header in view. */
  readonly freeze?: boolean;
}

export interface Fact {
  readonly label: string;
  readonly value: SheetValue;
  readonly format?: string;
  readonly note?: string;
  /** A cell that the user is invited to change. */
  readonly input?: boolean;
}

/** A chart that has no place yet. */
export type Plot = Omit<Chart, "place">;

export const MUTED: Style = { color: SHEET_COLORS.muted };
export const LEFT: Style = { align: "left" };
export const CENTRED: Style = { align: "center" };
export const WARNING: Style = { color: SHEET_COLORS.warning };
export const HIGHLIGHT: Style = { bold: true, fill: SHEET_COLORS.highlight };
const HEADER: Style = { bold: true, color: SHEET_COLORS.onAccent, fill: SHEET_COLORS.accent, verticalAlign: "center" };

const LINE_POINTS = 15;
/** Excel refuses a taller row. */
const MAX_ROW_POINTS = 409;
export const CHART_ROWS = 21;
const CHART_COLUMNS = 10;

/** Lays out a sheet from the top down. */
export class Page {
  private readonly rows: SheetValue[][] = [];
  private readonly styles: { span: Span; style: Style }[] = [];
  private readonly charts: Chart[] = [];
  private frozenRows = 0;

  /** Text runs across `widths`. Columns to the right of them have the host's usual width. */
  constructor(
    readonly name: string,
    private readonly widths: readonly number[],
  ) {}

  /** A page whose title tells the table finder that it holds no input. */
  static generated(name: string, widths: readonly number[], title: string): Page {
    const page = new Page(name, widths);
    page.title(`${GENERATED_MARK} ${title}`);
    return page;
  }

  get nextRow(): number {
    return this.rows.length;
  }

  title(text: string): void {
    this.line(text, { bold: true, fontSize: 15, color: SHEET_COLORS.accent, rowHeight: 24 });
  }

  heading(text: string): void {
    this.skip();
    const span = { ...this.add([text]), columnCount: this.widths.length };
    this.style(span, { bold: true, fontSize: 12, color: SHEET_COLORS.accent, rowHeight: 20 });
  }

  paragraph(text: string, style: Style = MUTED): void {
    this.wrapToEnd(this.add([text]), text, style);
  }

  /** One cell, not wrapped. */
  line(value: SheetValue, style: Style): void {
    this.style(this.add([value]), style);
  }

  skip(rowCount = 1): void {
    for (let row = 0; row < rowCount; row++) this.rows.push([]);
  }

  /** A label, its value and a note that fills the rest of the row. Returns the value's cell. */
  fact({ label, value, format, note, input }: Fact): Pick<Span, "row" | "column"> {
    const span = this.add(note === undefined ? [label, value] : [label, value, `   ${note}`]);
    const cell = columnOf(span, 1);
    this.style(span, { verticalAlign: "top" });
    this.style(cell, { align: "right", ...(format && { numberFormat: format }) });
    if (input) this.style(cell, { fill: SHEET_COLORS.input });
    if (note !== undefined) this.wrapToEnd(columnOf(span, 2), note, MUTED);
    return { row: cell.row, column: cell.column };
  }

  /** Returns the body: the table without its header and total. */
  table(columns: readonly Column[], rows: readonly (readonly SheetValue[])[], options: TableOptions = {}): Span {
    const header = this.add(columns.map((column) => column.header));
    const lines = Math.max(
      ...columns.map(({ header: text }, index) => (typeof text === "string" ? lineCount(text, this.widths[index]) : 1)),
    );
    this.style(header, { ...HEADER, wrap: true, rowHeight: lines * LINE_POINTS + 4 });
    if (options.freeze) this.frozenRows = this.nextRow;

    const body = { ...header, row: this.nextRow, rowCount: options.rowCount ?? rows.length };
    for (const row of rows) this.add(row);
    this.skip(body.rowCount - rows.length);
    this.ruleUnder({ ...header, row: this.nextRow - 1 });
    if (options.total) this.style({ ...this.add(options.total), columnCount: columns.length }, { bold: true });

    const belowHeader = { ...body, rowCount: this.nextRow - body.row };
    columns.forEach(({ format, style }, index) => {
      const align = style?.align ?? (format ? "right" : "left");
      this.style(columnOf(header, index), { align });
      this.style(columnOf(belowHeader, index), { align, ...(format && { numberFormat: format }), ...style });
    });
    return body;
  }

  style(span: Span, style: Style): void {
    if (span.rowCount > 0) this.styles.push({ span, style });
  }

  ruleUnder(row: Span): void {
    this.style(row, { borderBottom: SHEET_COLORS.rule });
  }

  /** Draws a chart in rows of its own. */
  chartBelow(chart: Plot): void {
    this.skip();
    const place = { row: this.nextRow, column: 0, rowCount: CHART_ROWS, columnCount: this.widths.length };
    this.charts.push({ ...chart, place });
    this.skip(CHART_ROWS);
  }

  /** Draws a chart from `row` down, one column to the right of the first `columnCount`. */
  chartBeside(row: number, chart: Plot, columnCount = this.widths.length): void {
    const column = columnCount + 1;
    // Own columns are about twice as wide as the host's usual ones.
    const ownColumns = Math.max(this.widths.length - column, 0);
    this.charts.push({
      ...chart,
      place: { row, column, rowCount: CHART_ROWS, columnCount: CHART_COLUMNS - ownColumns },
    });
  }

  toSheet(): Sheet {
    const { name, rows, widths, styles, frozenRows, charts } = this;
    return { name, rows, columnWidths: widths, styles, frozenRows, gridlines: false, charts };
  }

  /** Excel would show NaN or an infinity as 0, or keep the cell's old value. */
  private add(values: readonly SheetValue[]): Span {
    this.rows.push(values.map((value) => (typeof value === "number" && !Number.isFinite(value) ? "n/a" : value)));
    return { row: this.nextRow - 1, column: 0, rowCount: 1, columnCount: values.length };
  }

  /** No host grows a row to fit merged cells, so the height is set here. */
  private wrapToEnd(cell: Span, text: string, style: Style): void {
    const widths = this.widths.slice(cell.column);
    const width = widths.reduce((sum, each) => sum + each);
    const rowHeight = Math.min(lineCount(text, width) * LINE_POINTS + 2, MAX_ROW_POINTS);
    const span = { ...cell, columnCount: widths.length };
    this.style(span, { mergeAcross: widths.length > 1, wrap: true, verticalAlign: "top", rowHeight, ...style });
  }
}

export function columnOf(span: Span, index: number): Span {
  return { ...span, column: span.column + index, columnCount: 1 };
}

export function rowOf(span: Span, index: number): Span {
  return { ...span, row: span.row + index, rowCount: 1 };
}

export function spilling(formula: string, rowCount: number, columnCount = 1): Formula {
  return { formula, spill: { rowCount, columnCount } };
}

/** Lines that the text takes when wrapped at `width` characters. */
function lineCount(text: string, width: number): number {
  return wrapText(text, width).reduce((count, line) => count + Math.max(Math.ceil(line.length / width), 1), 0);
}
