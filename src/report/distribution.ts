import type { Run } from "../run/run";
import { estimateAt } from "../simulation/estimate/means";
import { totalFormat } from "./amounts";
import { seriesOf } from "./charts";
import { axisFormat, formatHorizon, ratio } from "./format";
import { addList, estimateFields, numberField, widthsOf, type Field } from "./listing";
import { Page } from "./page";
import { SERIES_COLORS } from "./palette";
import { lossTail } from "./plots";
import type { Sheet } from "./sheet";
import { WITH, WITHOUT } from "./wording";

const CHANCE = "0.00000%";

export function distributionSheet(name: string, run: Run): Sheet {
  const { lossGrid, standalone, contagion } = run.result;
  const fields: Field<number>[] = [
    numberField("Loss", totalFormat(run, run.result), (row) => lossGrid[row]),
    ...estimateFields<number>(WITHOUT, CHANCE, (row) => estimateAt(standalone.exceedance, row)),
    ...estimateFields<number>(WITH, CHANCE, (row) => estimateAt(contagion.exceedance, row)),
    numberField("Times as likely with contagion", "#,##0.0", (row) =>
      ratio(contagion.exceedance.value[row], standalone.exceedance.value[row]),
    ),
  ];
  const page = Page.generated(name, widthsOf(fields), "loss distribution");
  page.paragraph(`The chance that the loss over ${formatHorizon(run.settings.months)} is larger than each amount.`);
  const body = addList(page, fields, [...lossGrid.keys()], { freeze: true });

  const tail = lossTail(run.result);
  const series = [
    seriesOf(body, 0, 1, WITHOUT, SERIES_COLORS.standalone, tail.standalone.length),
    seriesOf(body, 0, 3, WITH, SERIES_COLORS.contagion, tail.contagion.length),
  ].filter(({ x }) => x.rowCount > 1);
  if (series.length === 0) return page.toSheet();

  page.chartBeside(body.row, {
    kind: "line",
    title: "The tail of the loss distribution",
    xTitle: "Loss",
    yTitle: "Chance of a larger loss (log scale)",
    xFormat: axisFormat(tail.x[tail.x.length - 1]),
    yFormat: "0.0###%",
    logY: true,
    series,
  });
  return page.toSheet();
}
