import type { Estimate } from "../math/estimate";
import type { Run } from "../run/run";
import { counted } from "../tables/wording";
import { totalFormat } from "./amounts";
import { addComparison } from "./comparison";
import { addContributions } from "./contributions";
import { formatLevel, formatOdds, FORMATS, relativeChange } from "./format";
import { addList, estimateFields, NUMBER_WIDTH, numberField, type Field } from "./listing";
import { HIGHLIGHT, MUTED, Page, rowOf, WARNING } from "./page";
import { addReconciliation, notesOf, warningsOf } from "./reconciliation";
import type { Sheet, Style } from "./sheet";
import {
  drawnLinks,
  headlineSentence,
  measureName,
  MEASURES,
  scopeSentence,
  STANDARD_ERROR,
  stressSentence,
  WITH,
  WITHOUT,
  worstOutcomes,
} from "./wording";

const LABEL_WIDTH = 42;
const WIDTHS = [LABEL_WIDTH, ...Array<number>(7).fill(NUMBER_WIDTH + 1)];
const MOST_MESSAGES = 50;

interface MeasureRow {
  readonly label: string;
  readonly standalone: Estimate;
  readonly contagion: Estimate;
  readonly added?: Estimate;
}

export function summarySheet(name: string, run: Run): Sheet {
  const page = Page.generated(name, WIDTHS, "portfolio risk summary");
  page.paragraph(headlineSentence(run), { bold: true });
  const stress = stressSentence(run.settings);
  if (stress) page.paragraph(stress, { ...WARNING, bold: true });
  page.paragraph(scopeSentence(run, run.result));

  addHeadline(page, run);
  addMessages(page, "Warnings", warningsOf(run), WARNING);
  addComparison(page, run);
  addLevels(page, run);
  addContributions(page, run);
  addReconciliation(page, run);
  addMessages(page, "Notes on the input", notesOf(run), MUTED);
  return page.toSheet();
}

function measureFields(run: Run): Field<MeasureRow>[] {
  const format = totalFormat(run, run.result);
  return [
    { header: "Measure", width: LABEL_WIDTH, cell: ({ label }) => label },
    ...estimateFields<MeasureRow>(WITHOUT, format, ({ standalone }) => standalone),
    ...estimateFields<MeasureRow>(WITH, format, ({ contagion }) => contagion),
    numberField("Change", FORMATS.change, ({ standalone, contagion }) =>
      relativeChange(standalone.value, contagion.value),
    ),
    numberField("Contagion adds", format, ({ standalone, contagion }) => contagion.value - standalone.value),
  ];
}

function addHeadline(page: Page, run: Run): void {
  const { standalone, contagion, added } = run.result;
  const { q } = run.settings;
  const rows = MEASURES.map((measure) => ({
    label: measureName(measure, q),
    standalone: standalone[measure],
    contagion: contagion[measure],
    added: added[measure],
  }));
  const addedError = numberField<MeasureRow>(
    STANDARD_ERROR,
    totalFormat(run, run.result),
    (row) => row.added?.se ?? null,
  );
  page.skip();
  const body = addList(page, [...measureFields(run), { ...addedError, style: MUTED }], rows);
  page.style(rowOf(body, MEASURES.indexOf("var")), HIGHLIGHT);
  page.paragraph(
    `The quantile is the loss that is not exceeded in ${formatLevel(q)} of outcomes. Value at Risk (VaR) is the ` +
      `quantile less the expected loss. Expected shortfall is the mean loss in ${worstOutcomes(q)}. A standard error ` +
      "measures only the noise of the simulation: the model's true figure lies within two of them about 95 times in 100.",
  );
  if (drawnLinks(run, run.result) > 0) {
    page.paragraph(
      "The errors hold for this one drawn network. Another seed draws another, which matters on a small book.",
    );
  }
}

function addLevels(page: Page, run: Run): void {
  const { standalone, contagion } = run.result;
  const rows = (["quantile", "var", "es"] as const).flatMap((measure) =>
    contagion.levels.map((level, index) => ({
      label: `${measureName(measure, level.q)} (${formatOdds(1 - level.q)})`,
      standalone: standalone.levels[index][measure],
      contagion: level[measure],
    })),
  );
  page.heading("At other confidence levels");
  const body = addList(page, measureFields(run), rows);
  for (let row = contagion.levels.length - 1; row < rows.length; row += contagion.levels.length) {
    page.ruleUnder(rowOf(body, row));
  }
}

function addMessages(page: Page, heading: string, messages: readonly string[], style: Style): void {
  if (messages.length === 0) return;
  page.heading(heading);
  for (const message of messages.slice(0, MOST_MESSAGES)) page.paragraph(message, style);
  const more = messages.length - MOST_MESSAGES;
  if (more > 0) page.paragraph(`This list is cut: it leaves out ${counted(more, "more message")}.`, style);
}
