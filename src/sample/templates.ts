import { FORMATS } from "../report/format";
import { freeNames } from "../report/names";
import type { Sheet } from "../report/sheet";
import { inputSheet, type InputTable } from "./input-page";

/** Cells formatted as text keep an id such as 001 or 1-2 as it is typed. */
const TEXT = { numberFormat: "@" } as const;

const TEMPLATES: readonly Omit<InputTable, "rows">[] = [
  {
    title: "Portfolio",
    note:
      "One row for each loan; rows with the same ID are one obligor. Name and Sector are optional. " +
      "If you have PDs rather than ratings, retitle the Rating column PD.",
    columns: [
      { header: "ID", width: 12, style: TEXT },
      { header: "Name", width: 30, style: TEXT },
      { header: "Sector", width: 16, style: TEXT },
      { header: "Rating", width: 10 },
      { header: "EAD", width: 16, format: FORMATS.decimal },
      { header: "LGD", width: 10, format: FORMATS.share },
    ],
    rowCount: 1000,
  },
  {
    title: "Ratings",
    note: "One row for each grade, with its one-year probability of default.",
    columns: [
      { header: "Rating", width: 20 },
      { header: "PD", width: 20, format: FORMATS.pd },
    ],
    rowCount: 30,
  },
  {
    title: "Links",
    note:
      "One row for each link: two IDs from the portfolio, and the one-year PD of the affected obligor if the " +
      "defaulter fails today. For a competitor it is below the usual PD. A mutual link takes two rows.",
    columns: [
      { header: "Defaulter", width: 22, style: TEXT },
      { header: "Affected", width: 22, style: TEXT },
      { header: "Conditional PD", width: 22, format: FORMATS.pd },
    ],
    rowCount: 1000,
  },
];

/** Empty Portfolio, Ratings and Links sheets, with headers, formats and a note on how to fill them. */
export function templateSheets(taken: readonly string[]): Sheet[] {
  const titles = TEMPLATES.map(({ title }) => title);
  return freeNames(titles, taken).map((name, index) => inputSheet(name, { ...TEMPLATES[index], rows: [] }));
}
