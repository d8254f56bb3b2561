import type { Sheet, Style } from "../../report/sheet";

/** Styles by row and column, as runs down the columns. The arrays may have holes. */
export function styleRuns(cellStyles: readonly (readonly (Style | undefined)[])[]): Sheet["styles"] {
  type Run = { span: { row: number; column: number; rowCount: number; columnCount: 1 }; style: Style };
  const runs: Run[] = [];
  const latest: Run[] = [];
  cellStyles.forEach((styles, row) => {
    styles.forEach((style, column) => {
      const run = latest[column];
      if (!style) return;
      if (run?.style === style && run.span.row + run.span.rowCount === row) run.span.rowCount++;
      else runs.push((latest[column] = { span: { row, column, rowCount: 1, columnCount: 1 }, style }));
    });
  });
  return runs;
}
