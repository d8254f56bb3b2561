import type { Links } from "../model/network";
import type { Run } from "../run/run";
import type { NetworkSummary } from "../simulation/result";
import { addGradeChecks, linkCheckFields, linkCheckSentence } from "./checks";
import { FORMATS } from "./format";
import {
  addCutNotice,
  addList,
  MAX_LISTED_ROWS,
  NUMBER_WIDTH,
  numberField,
  textField,
  thetaCell,
  widthsOf,
  type Field,
} from "./listing";
import { Page } from "./page";
import { largestFirst } from "./plots";
import type { Sheet } from "./sheet";
import { hasContagion, PD_NAMES, pdHeader } from "./wording";

const WIDTHS = [30, ...Array<number>(7).fill(NUMBER_WIDTH)];

export const BUFFER_SENTENCE =
  "An obligor defaults in a month when its shocks, and its partners' defaults, exceed its buffer ϑ. Higher is safer.";
export const COUPLING_SENTENCE =
  "The strength J_ij is the buffer that the affected obligor loses when the defaulter fails. It is negative for a competitor.";

/** The obligors that have their PD from one grade of the rating table. */
interface GradeRow {
  readonly label: string;
  obligors: number;
  pd: number;
  lowest: number;
  highest: number;
  adjustedSum: number;
}

export function calibrationSheet(name: string, run: Run): Sheet {
  const { result, settings, reading } = run;
  const page = Page.generated(name, WIDTHS, "calibration");
  page.paragraph("How the tables became the model's parameters, and whether the simulation gives the tables back.");
  addBuffers(page, run);
  addGradeChecks(page, settings, result);
  if (hasContagion(result)) {
    page.heading("The network as a whole");
    addNetworkSummary(page, result.network);
  }
  if (result.linkChecks.length > 0) {
    page.heading("Does the simulation meet the conditional PDs?");
    page.paragraph(linkCheckSentence(result.linkChecks, reading.book.links?.defaulter.length ?? 0));
  }
  return page.toSheet();
}

export function addNetworkSummary(page: Page, { connectivity, j0, j, alpha }: Omit<NetworkSummary, "links">): void {
  page.table(
    [{ header: "Quantity" }, { header: "Value", format: FORMATS.parameter }],
    [
      ["Links for each obligor (c)", connectivity],
      ["Mean contagion (J0)", j0],
      ["Spread of contagion (J)", j],
      ["Symmetry of mutual links (α)", alpha ?? "n/a"],
    ],
  );
  page.paragraph("J0 and J are ready to use in CREDIT.VAR and the other formulas.");
}

function addBuffers(page: Page, run: Run): void {
  const { basis } = run.settings;
  const { pd, parameter } = FORMATS;
  const grades = gradeRows(run);
  page.heading("Buffers (ϑ)");
  if (grades.length === 0) {
    page.paragraph(`${BUFFER_SENTENCE} Each obligor has its own PD here, so the sheet of obligors lists the buffers.`);
    return;
  }
  const fields: Field<GradeRow>[] = [
    { header: "Rating", width: NUMBER_WIDTH, cell: ({ label }) => label },
    numberField("Obligors", FORMATS.count, ({ obligors }) => obligors),
    numberField(pdHeader(basis), pd, (grade) => grade.pd),
  ];
  const lowest = numberField<GradeRow>("Buffer (ϑ)", parameter, (grade) => thetaCell(grade.lowest));
  if (grades.every((grade) => grade.lowest === grade.highest)) {
    fields.push(lowest);
  } else {
    fields.push({ ...lowest, header: "Lowest buffer (ϑ) of any sector" });
    fields.push(numberField("Highest buffer (ϑ) of any sector", parameter, (grade) => thetaCell(grade.highest)));
  }
  if (basis === "observed") {
    const header = "Mean buffer, adjusted for the links";
    fields.push(numberField(header, parameter, (grade) => thetaCell(grade.adjustedSum / grade.obligors)));
  }
  page.paragraph(BUFFER_SENTENCE);
  addList(page, fields, grades);
}

function gradeRows({ reading: { book }, result: { calibration, theta } }: Run): GradeRow[] {
  const rows = book.grades.map(({ label }) => ({
    label,
    obligors: 0,
    pd: 0,
    lowest: Infinity,
    highest: -Infinity,
    adjustedSum: 0,
  }));
  book.gradeOf.forEach((grade, obligor) => {
    if (grade < 0) return;
    const row = rows[grade];
    row.obligors++;
    row.pd = calibration.pd[obligor];
    row.lowest = Math.min(row.lowest, calibration.theta[obligor]);
    row.highest = Math.max(row.highest, calibration.theta[obligor]);
    row.adjustedSum += theta[obligor];
  });
  return rows.filter(({ obligors }) => obligors > 0);
}

/** The J_ij table. */
export function linkSheet(name: string, { reading: { book }, result, settings }: Run, links: Links): Sheet {
  const { calibration, linkChecks } = result;
  const { ids } = book.obligors;

  function party(role: "Defaulter" | "Affected", obligors: Uint32Array): Field<number>[] {
    const id = textField<number>(role, ids, (link) => obligors[link]);
    return book.names ? [id, textField<number>("Name", book.names, (link) => obligors[link])] : [id];
  }

  const fields: Field<number>[] = [
    ...party("Defaulter", links.defaulter),
    ...party("Affected", links.affected),
    numberField("Strength (J_ij)", FORMATS.parameter, (link) => calibration.coupling[link]),
    numberField(`Usual ${PD_NAMES[settings.basis]}`, FORMATS.pd, (link) => calibration.pd[links.affected[link]]),
    numberField("PD if this partner defaults", FORMATS.pd, (link) => calibration.conditionalPd[link]),
    ...linkCheckFields(linkChecks),
  ];
  const listed = largestFirst(calibration.coupling.map(Math.abs), MAX_LISTED_ROWS);

  const page = Page.generated(name, widthsOf(fields), "link strengths");
  page.paragraph(`Strongest first. ${COUPLING_SENTENCE}`);
  if (linkChecks.length > 0) page.paragraph(linkCheckSentence(linkChecks, links.defaulter.length));
  addCutNotice(page, listed.length, links.defaulter.length, "strongest links");
  addList(page, fields, listed, { freeze: true });
  return page.toSheet();
}
