import { obligorLosses } from "../model/network";
import type { Run } from "../run/run";
import { estimateAt } from "../simulation/estimate/means";
import { obligorFormat } from "./amounts";
import { shortfallFields } from "./contributions";
import { formatHorizon, FORMATS } from "./format";
import {
  addCutNotice,
  addList,
  estimateFields,
  MAX_LISTED_ROWS,
  numberField,
  obligorFields,
  thetaCell,
  widthsOf,
  type Field,
} from "./listing";
import { Page } from "./page";
import { largestFirst } from "./plots";
import type { Sheet } from "./sheet";
import { pdHeader, worstOutcomes } from "./wording";

export function obligorSheet(name: string, run: Run): Sheet {
  const { book } = run.reading;
  const { standalone, contagion } = run.result;
  const format = obligorFormat(run);
  const losses = obligorLosses(book.obligors);
  const fields: Field<number>[] = [
    ...obligorFields<number>(book, (i) => i),
    numberField("Loss on default (EAD × LGD)", format, (i) => losses[i], book.totalLoss),
    ...calibrationFields(run),
    ...estimateFields<number>("Simulated PD without contagion", FORMATS.pd, (i) => estimateAt(standalone.pd, i)),
    ...estimateFields<number>("Simulated PD with contagion", FORMATS.pd, (i) => estimateAt(contagion.pd, i)),
    ...shortfallFields<number>(run, format, (i, outcome) => estimateAt(run.result[outcome].esByObligor, i), true),
  ];
  const listed = largestFirst(contagion.esByObligor.value, MAX_LISTED_ROWS);

  const page = Page.generated(name, widthsOf(fields), "obligors");
  page.paragraph(
    `Largest contributor first. Simulated PDs are over ${formatHorizon(run.settings.months)}. ` +
      `An obligor's shortfall is its mean loss in ${worstOutcomes(run.settings.q)}.`,
  );
  addCutNotice(page, listed.length, losses.length, "largest contributors");
  addList(page, fields, listed, { freeze: true });
  return page.toSheet();
}

function calibrationFields({ settings: { basis }, result: { calibration, theta } }: Run): Field<number>[] {
  const { pd, parameter } = FORMATS;
  const given = numberField<number>(pdHeader(basis), pd, (i) => calibration.pd[i]);
  const buffer = numberField<number>("Buffer (ϑ)", parameter, (i) => thetaCell(calibration.theta[i]));
  const adjusted = numberField<number>("Buffer adjusted for the links", parameter, (i) => thetaCell(theta[i]));
  return basis === "observed" ? [given, buffer, adjusted] : [given, buffer];
}
