import { sum } from "../math/vector";
import { obligorLosses } from "../model/network";
import type { RunInput } from "../run/run";
import { estimateAt } from "../simulation/estimate/means";
import type { Outcome, SimulationResult } from "../simulation/result";
import { obligorFormat, totalFormat } from "./amounts";
import { seriesOf } from "./charts";
import { amountFormat, formatCompact, formatHorizon, FORMATS } from "./format";
import {
  addCutNotice,
  addList,
  estimateFields,
  MAX_LISTED_ROWS,
  NUMBER_WIDTH,
  numberField,
  obligorFields,
  widthsOf,
  type Field,
} from "./listing";
import { freeNames } from "./names";
import { HIGHLIGHT, LEFT, Page, rowOf, WARNING } from "./page";
import { SERIES_COLORS } from "./palette";
import { largestFirst, runningTotal } from "./plots";
import type { Sheet } from "./sheet";
import { measureName, scopeSentence, stressClause, type Measure } from "./wording";

const LABEL_WIDTH = 32;
/** VaR is left out: it is net of the expected loss, so it can fall as a stress gets worse. */
const STRESS_MEASURES: readonly Measure[] = ["el", "quantile", "es"];

/** The three cases that a stress test sets side by side. */
type Cases = readonly { readonly name: string; readonly outcome: Outcome; readonly color: string }[];

/** What a stress costs and whom it hits. `input` has the stress in its settings; `base` is the same run without it. */
export function stressSheets(
  input: RunInput,
  stressed: SimulationResult,
  base: SimulationResult,
  taken: readonly string[],
): Sheet[] {
  const [summary, obligors] = freeNames(["Stress test", "Stress by obligor"], taken);
  const cases = [
    { name: "No stress", outcome: base.contagion, color: SERIES_COLORS.third },
    { name: "Stress, without contagion", outcome: stressed.standalone, color: SERIES_COLORS.standalone },
    { name: "Stress, with contagion", outcome: stressed.contagion, color: SERIES_COLORS.contagion },
  ];
  return [stressSummary(summary, input, stressed, cases), stressByObligor(obligors, input, cases)];
}

function stressSummary(name: string, input: RunInput, stressed: SimulationResult, cases: Cases): Sheet {
  const { settings } = input;
  const format = totalFormat(input, stressed);
  const fields: Field<Measure>[] = [
    { header: "Measure", width: LABEL_WIDTH, cell: (measure) => measureName(measure, settings.q) },
    ...cases.flatMap((each) => estimateFields<Measure>(each.name, format, (measure) => each.outcome[measure])),
  ];
  const [usual, alone, withContagion] = cases.map(({ outcome }) => formatCompact(outcome.el.value));

  const page = Page.generated(name, widthsOf(fields), "stress test");
  page.paragraph(
    `If ${stressClause(settings) || "nothing is stressed"}, the expected loss over ${formatHorizon(settings.months)} ` +
      `is ${withContagion}, against ${usual} without the stress. Without contagion it would be ${alone}.`,
    { bold: true },
  );
  page.paragraph(scopeSentence(input, stressed));
  page.skip();
  page.style(rowOf(addList(page, fields, STRESS_MEASURES), 0), HIGHLIGHT);
  if (settings.defaulted.length > 0) {
    page.paragraph("The stressed losses include those that default today. The counts of defaults below do not.");
  }
  if (settings.eta0 !== null) {
    page.paragraph(
      "With the economy fixed, the stressed quantile and shortfall show only the luck of which names fail.",
    );
  }
  for (const warning of stressed.warnings) page.paragraph(warning, WARNING);
  addPath(page, cases);
  return page.toSheet();
}

function addPath(page: Page, cases: Cases): void {
  const totals = cases.map(({ outcome }) => runningTotal(outcome.defaultsByMonth.value));
  const format = amountFormat(10 * Math.max(...totals.flat()));
  const fields: Field<number>[] = [
    { header: "Month", width: NUMBER_WIDTH, format: "0", style: LEFT, cell: (month) => month },
    ...cases.map(({ name }, index) => numberField<number>(name, format, (month) => totals[index][month])),
  ];
  page.heading("Mean number of defaults so far");
  const body = addList(page, fields, [...totals[0].keys()]);
  page.chartBeside(
    body.row - 1,
    {
      kind: "line",
      title: "The default path under the stress",
      xTitle: "Month",
      yTitle: "Defaults so far",
      xFormat: "0",
      xMax: body.rowCount - 1,
      yFormat: "General",
      series: cases.map(({ name, color }, index) => seriesOf(body, 0, index + 1, name, color)),
    },
    body.columnCount,
  );
}

function stressByObligor(name: string, input: RunInput, cases: Cases): Sheet {
  const { book } = input.reading;
  const format = obligorFormat(input);
  const losses = obligorLosses(book.obligors);
  const [usual, alone, withContagion] = cases.map(({ outcome }) => outcome.pd.value);
  const extra = losses.map((loss, i) => loss * (withContagion[i] - usual[i]));
  const throughLinks = losses.map((loss, i) => loss * (withContagion[i] - alone[i]));
  const fields: Field<number>[] = [
    ...obligorFields<number>(book, (i) => i),
    numberField("Loss on default", format, (i) => losses[i], book.totalLoss),
    ...cases.flatMap((each) =>
      estimateFields<number>(`PD: ${each.name.toLowerCase()}`, FORMATS.pd, (i) => estimateAt(each.outcome.pd, i)),
    ),
    numberField("Extra expected loss", format, (i) => extra[i], sum(extra)),
    numberField("Contagion's part of the stressed loss", format, (i) => throughLinks[i], sum(throughLinks)),
  ];
  const listed = largestFirst(extra, MAX_LISTED_ROWS);

  const page = Page.generated(name, widthsOf(fields), "who the stress hits");
  page.paragraph(`Hardest hit first. PDs are simulated, over ${formatHorizon(input.settings.months)}.`);
  addCutNotice(page, listed.length, losses.length, "hardest hit obligors");
  addList(page, fields, listed, { freeze: true });
  return page.toSheet();
}
