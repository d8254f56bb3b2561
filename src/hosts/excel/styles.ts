import type { Sheet, Span, Style } from "../../report/sheet";
import { PIXELS_PER_POINT, widthInPixels } from "../units";
import { changeSheet } from "./batch";
import { rangeOf, slices } from "./ranges";

/** Keeps a request well under the web's 5 MB. */
const BYTES_PER_WRITE = 1_500_000;
/** A generous guess at the calls for one style. */
const BYTES_PER_STYLE = 4_000;

const ALIGN = { left: "Left", center: "Center", right: "Right" } as const;
const VERTICAL_ALIGN = { top: "Top", center: "Center", bottom: "Bottom" } as const;

interface Step {
  readonly bytes: number;
  apply(target: Excel.Worksheet): void;
}

/** Widths and styles. They come after the cells, as the text format would turn a formula into text. */
export async function writeStyles(id: string, sheet: Sheet): Promise<void> {
  const batches: Step[][] = [];
  let bytes = Infinity;
  for (const step of steps(sheet)) {
    bytes += step.bytes;
    if (bytes > BYTES_PER_WRITE) {
      batches.push([]);
      bytes = step.bytes;
    }
    batches[batches.length - 1].push(step);
  }
  for (const batch of batches) await changeSheet(id, (target) => batch.forEach((step) => step.apply(target)));
}

/** Apart from the styles, since freezing fails while another workbook is in front. */
export function writeView(id: string, { gridlines, frozenRows }: Sheet): Promise<void> {
  return changeSheet(id, (target) => {
    target.showGridlines = gridlines;
    if (frozenRows > 0) target.freezePanes.freezeRows(frozenRows);
  });
}

function* steps({ columnWidths, styles }: Sheet): Generator<Step> {
  for (const [column, width] of columnWidths.entries()) {
    yield { bytes: BYTES_PER_STYLE, apply: (target) => setWidth(target, column, width) };
  }
  for (const { span, style } of styles) {
    if (span.rowCount * span.columnCount === 0) continue;
    yield { bytes: BYTES_PER_STYLE, apply: (target) => setLook(rangeOf(target, span), span, style) };
    if (style.numberFormat !== undefined) yield* numberFormatSteps(span, style.numberFormat);
  }
}

function* numberFormatSteps(span: Span, format: string): Generator<Step> {
  const cellBytes = new TextEncoder().encode(`[${JSON.stringify(format)}],`).length;
  for (const slice of slices(span, BYTES_PER_WRITE / cellBytes)) {
    yield {
      bytes: slice.rowCount * slice.columnCount * cellBytes,
      apply(target) {
        rangeOf(target, slice).numberFormat = Array(slice.rowCount).fill(Array(slice.columnCount).fill(format));
      },
    };
  }
}

function setWidth(target: Excel.Worksheet, column: number, characters: number): void {
  target.getRangeByIndexes(0, column, 1, 1).format.columnWidth = widthInPixels(characters) / PIXELS_PER_POINT;
}

function setLook(range: Excel.Range, span: Span, style: Style): void {
  if (style.bold !== undefined) range.format.font.bold = style.bold;
  if (style.italic !== undefined) range.format.font.italic = style.italic;
  if (style.fontSize) range.format.font.size = style.fontSize;
  if (style.color) range.format.font.color = style.color;
  if (style.fill) range.format.fill.color = style.fill;
  if (style.mergeAcross && span.columnCount > 1) range.merge(true);
  if (style.align) range.format.horizontalAlignment = ALIGN[style.align];
  if (style.verticalAlign) range.format.verticalAlignment = VERTICAL_ALIGN[style.verticalAlign];
  if (style.wrap !== undefined) range.format.wrapText = style.wrap;
  if (style.rowHeight) range.format.rowHeight = style.rowHeight;
  if (style.borderBottom) {
    drawLine(range.format.borders.getItem("EdgeBottom"), style.borderBottom);
    if (span.rowCount > 1) drawLine(range.format.borders.getItem("InsideHorizontal"), style.borderBottom);
  }
}

function drawLine(border: Excel.RangeBorder, color: string): void {
  border.style = "Continuous";
  border.color = color;
}
