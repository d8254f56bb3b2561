import type { Estimate } from "../math/estimate";
import type { Book } from "../tables/book";
import { formatCount } from "./format";
import { MUTED, WARNING, type Column, type Page } from "./page";
import type { SheetValue, Span } from "./sheet";
import { STANDARD_ERROR } from "./wording";

/** A sheet holds five times as many rows, but a workbook of that size takes minutes to write and to open. */
export const MAX_LISTED_ROWS = 200_000;

/** A column that knows how to fill itself from the item of each row. */
export interface Field<T> extends Column {
  readonly width: number;
  readonly cell: (item: T) => SheetValue;
  readonly total?: SheetValue;
}

export const NUMBER_WIDTH = 15;
const LONGEST_TEXT_WIDTH = 40;

export function numberField<T>(header: string, format: string, cell: Field<T>["cell"], total?: SheetValue): Field<T> {
  return { header, format, width: NUMBER_WIDTH, cell, total };
}

/** A value, and its standard error in grey. */
export function estimateFields<T>(
  header: string,
  format: string,
  estimateOf: (item: T) => Estimate | null,
  total?: Estimate,
): Field<T>[] {
  return [
    numberField(header, format, (item) => estimateOf(item)?.value ?? null, total?.value),
    { ...numberField<T>(STANDARD_ERROR, format, (item) => estimateOf(item)?.se ?? null, total?.se), style: MUTED },
  ];
}

/** A column as wide as the longest of the `texts` that it draws on. */
export function textField<T>(header: string, texts: readonly string[], indexOf: (item: T) => number): Field<T> {
  const longest = texts.reduce((most, text) => Math.max(most, text.length), header.length);
  return { header, width: Math.min(longest + 4, LONGEST_TEXT_WIDTH), cell: (item) => texts[indexOf(item)] };
}

/** ID, and the name, rating and sector where the book has them. */
export function obligorFields<T>({ obligors, names }: Book, obligorOf: (item: T) => number): Field<T>[] {
  const { ids, rating, sector } = obligors;
  return [
    textField("ID", ids, obligorOf),
    ...(names ? [textField("Name", names, obligorOf)] : []),
    ...(rating ? [textField<T>("Rating", rating.labels, (item) => rating.index[obligorOf(item)])] : []),
    ...(sector ? [textField<T>("Sector", sector.labels, (item) => sector.index[obligorOf(item)])] : []),
  ];
}

export function widthsOf(fields: readonly { readonly width: number }[]): number[] {
  return fields.map(({ width }) => width);
}

/** One row for each item, and a total if any field has one. Returns the body. */
export function addList<T>(
  page: Page,
  fields: readonly Field<T>[],
  items: readonly T[],
  { freeze = false }: { freeze?: boolean } = {},
): Span {
  const rows = items.map((item) => fields.map((field) => field.cell(item)));
  const hasTotal = fields.some((field) => field.total !== undefined);
  const total = hasTotal ? ["Total", ...fields.slice(1).map((field) => field.total ?? null)] : undefined;
  return page.table(fields, rows, { freeze, total });
}

/** Says so if a list shows fewer rows than there are. `which` is such as "largest obligors". */
export function addCutNotice(page: Page, shown: number, count: number, which: string): void {
  if (shown >= count) return;
  const notice = `This list is cut: it shows the ${formatCount(shown)} ${which}, of ${formatCount(count)}.`;
  page.paragraph(`${notice} Every result and total covers them all.`, { ...WARNING, bold: true });
}

/** A buffer is infinite at PD 0 and PD 1, and no cell can hold that. */
export function thetaCell(theta: number): SheetValue {
  if (Number.isFinite(theta)) return theta;
  return theta > 0 ? "never defaults" : "in default";
}
