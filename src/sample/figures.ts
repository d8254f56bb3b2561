import { absolute, freeNames } from "../report/names";
import { CHART_ROWS, Page } from "../report/page";
import type { Sheet } from "../report/sheet";
import { addAcceleration, addPaths, addPhaseDiagram } from "./figures/dynamics";
import { addEconomy, addFiniteSample } from "./figures/economy";
import { addDensities, addSweeps } from "./figures/losses";

const WIDTHS = [22, ...Array<number>(7).fill(12)];

/** The six figures of Hatchett and Kühn's paper, as live formulas with charts beside them. */
export function paperFigureSheets(taken: readonly string[]): Sheet[] {
  const [name] = freeNames(["Paper figures"], taken);
  const page = Page.generated(name, WIDTHS, "the paper's figures");
  page.paragraph(
    "After J.P.L. Hatchett and R. Kühn, Effects of Economic Interactions on Credit Risk (2005). " +
      "Every table is live formulas, charted on the right. A pair such as (1, 1) is (J0, J).",
  );
  const rho = absolute(page.fact({ label: "Monthly correlation (ρ)", value: 0.15, format: "0.00", input: true }));

  const paths = addPaths(page, rho);
  const acceleration = [addPhaseDiagram(page), addAcceleration(page, rho)];
  const economy = addEconomy(page);
  const sweeps = addSweeps(page, rho, economy);
  const [defaults, ...losses] = addDensities(page, rho, economy, addFiniteSample(page));

  [paths, defaults, ...acceleration, ...losses, ...sweeps].forEach((plot, index) => {
    page.chartBeside(1 + index * (CHART_ROWS + 1), plot);
  });
  return [page.toSheet()];
}
