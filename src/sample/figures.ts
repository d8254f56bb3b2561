import { absolute, freeNames } from "../report/names";
import { Page } from "../report/page";
import type { Sheet } from "../report/sheet";
import { addAcceleration, addPaths, addPhaseDiagram } from "./figures/dynamics";
import { addEconomy, addFiniteSample } from "./figures/economy";
import { addDensities, addSweeps } from "./figures/losses";

const COLUMN_COUNT = 16;
const COLUMN_WIDTH = 12;
const GALLERY = { charts: 10, across: 2, rowCount: 21 };

/** The six figures of Hatchett and Kühn's paper: charts at the top, and below them the live formulas that they draw. */
export function paperFigureSheets(taken: readonly string[]): Sheet[] {
  const [name] = freeNames(["Paper figures"], taken);
  const widths = [2 * COLUMN_WIDTH, ...Array<number>(COLUMN_COUNT - 1).fill(COLUMN_WIDTH)];
  const page = Page.generated(name, widths, "the paper's figures");
  page.paragraph(
    "After J.P.L. Hatchett and R. Kühn, Effects of Economic Interactions on Credit Risk (2005). " +
      "Every curve comes from the live formulas below the charts.",
  );
  const rho = absolute(page.fact({ label: "Monthly correlation (ρ)", value: 0.15, format: "0.00", input: true }));
  page.skip();
  const galleryRow = page.nextRow;
  page.skip((GALLERY.charts / GALLERY.across) * (GALLERY.rowCount + 1));

  const economy = addEconomy(page);
  const sample = addFiniteSample(page);
  const dynamics = [addPaths(page, rho), addPhaseDiagram(page), addAcceleration(page, rho)];
  const sweeps = addSweeps(page, rho, economy);
  const [defaults, ...losses] = addDensities(page, rho, economy, sample);

  const columnCount = COLUMN_COUNT / GALLERY.across;
  [dynamics[0], defaults, ...dynamics.slice(1), ...losses, ...sweeps].forEach((plot, index) => {
    const row = galleryRow + Math.floor(index / GALLERY.across) * (GALLERY.rowCount + 1);
    page.chartAt(
      { row, column: (index % GALLERY.across) * columnCount, rowCount: GALLERY.rowCount, columnCount },
      plot,
    );
  });
  return [page.toSheet()];
}
