import {
  SheetExtension,
  type FormulaDataModel,
  type SpreadsheetSkeleton,
  type UniverRenderingContext,
} from "@univerjs/preset-sheets-core";
import type { IScale } from "@univerjs/presets";
import type { Chart, Span } from "../../../report/sheet";
import { SheetView } from "../sheet-view";
import { drawChart } from "./draw";

const MARGIN = 3;

/** Paints charts over the cells, from what the cells hold now. The open-source Univer has no charts of its own. */
export class ChartLayer extends SheetExtension {
  override uKey = "credit-contagion-charts";
  protected override Z_INDEX = 100;
  /** By sheet id. */
  readonly charts = new Map<string, readonly Chart[]>();

  constructor(private readonly formulas: FormulaDataModel) {
    super();
  }

  override draw(canvas: UniverRenderingContext, _scale: IScale, skeleton: SpreadsheetSkeleton): void {
    const view = new SheetView(skeleton.worksheet, this.formulas);
    const cells = ({ row, column, rowCount, columnCount }: Span): unknown[] =>
      Array.from({ length: rowCount * columnCount }, (_, index) =>
        view.value(row + Math.floor(index / columnCount), column + (index % columnCount)),
      );

    for (const chart of this.charts.get(skeleton.worksheet.getSheetId()) ?? []) {
      const { row, column, rowCount, columnCount } = chart.place;
      const first = skeleton.getNoMergeCellWithCoordByIndex(row, column, false);
      const last = skeleton.getNoMergeCellWithCoordByIndex(row + rowCount - 1, column + columnCount - 1, false);
      const [left, top] = [first.startX + MARGIN, first.startY + MARGIN];
      canvas.save();
      drawChart(canvas, chart, { left, top, right: last.endX - MARGIN, bottom: last.endY - MARGIN }, cells);
      canvas.restore();
    }
  }
}
