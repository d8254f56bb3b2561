import { seriesOf } from "../report/charts";
import { FORMATS } from "../report/format";
import { reference } from "../report/names";
import { LEFT, spilling, type Page } from "../report/page";
import { SERIES_COLORS } from "../report/palette";
import type { Area } from "../tables/grid";

export const AMOUNT = FORMATS.count;

/** References to the cells that the formulas share. */
export type Inputs = Record<"j0" | "j" | "rho" | "q" | "eta0" | "pd" | "loss", string>;

export function addPath(page: Page, { j0, j, rho, eta0, pd }: Inputs): void {
  const rowCount = 13;
  page.heading("Month by month in that state of the economy");
  page.paragraph(
    "One CREDIT.PATH formula fills the table. Where acceleration is positive, defaults feed on each other.",
  );
  const path = page.table(
    [
      { header: "Month", format: "0", style: LEFT },
      { header: "In default (m_t)", format: FORMATS.rate },
      { header: "New defaults", format: FORMATS.pd },
      { header: "Acceleration (Δ_t)", format: "0.0000%" },
    ],
    [[spilling(`=CREDIT.PATH(${j0},${j},${rho},${eta0},"headers=false",${pd})`, rowCount, 4)]],
    { rowCount },
  );
  page.chartBeside(3, {
    kind: "line",
    title: "Obligors in default, in the chosen state of the economy",
    xTitle: "Month",
    yTitle: "Share of obligors",
    xMax: 12,
    yFormat: "0%",
    series: [seriesOf(path, 0, 1, "In default", SERIES_COLORS.contagion)],
  });
}

export function addBook(page: Page, { j0, j, rho, q, pd, loss }: Inputs, portfolio: Area, ratings: Area): void {
  const rowCount = portfolio.rowCount - 1;
  const grades = reference({ ...ratings, row: ratings.row + 1, rowCount: ratings.rowCount - 1 });
  const contributions = spilling(`=CREDIT.CONTRIB(${pd},${loss},${j0},${j},${q},${rho})`, rowCount, 3);
  const rows = Array.from({ length: rowCount }, (_, index) => {
    const [, name, , rating, ead, lgd] = Array.from({ length: portfolio.columnCount }, (_, column) =>
      reference({ sheet: portfolio.sheet, row: portfolio.row + 1 + index, column }),
    );
    const formulas = [`=${name}`, `=VLOOKUP(${rating},${grades},2,FALSE)`, `=${ead}*${lgd}`];
    return [...formulas.map((formula) => ({ formula })), ...(index === 0 ? [contributions] : [])];
  });
  page.heading("Obligor by obligor");
  page.paragraph("The PD and loss columns feed the formulas above. One CREDIT.CONTRIB formula shares out the totals.");
  page.table(
    [
      { header: "Obligor" },
      { header: "PD", format: FORMATS.rate },
      { header: "Loss on default", format: AMOUNT },
      { header: "Expected loss", format: AMOUNT },
      { header: "Part of VaR", format: AMOUNT },
      { header: "Part of shortfall", format: AMOUNT },
    ],
    rows,
  );
}
