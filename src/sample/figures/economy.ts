import { absolute } from "../../report/names";
import { columnOf, LEFT, type Page } from "../../report/page";
import type { SheetValue } from "../../report/sheet";
import { a1 } from "../../tables/grid";

/** References to the rows of a book on the basis `theta`. */
export interface ThetaBook {
  readonly theta: string;
  readonly loss: string;
}

export interface PaperEconomy extends ThetaBook {
  /** Each row's share of the firms. */
  readonly share: string;
  /** ϑ and share, side by side. */
  readonly firms: string;
}

const POINTS = 21;
const SAMPLE_SIZE = 100;

/** The paper's mean loss on default, 1 / (ε + monthly PD), with ε = 0.005. */
function meanLoss(theta: string): string {
  return `(1/(0.005+NORMSDIST(-${theta})))`;
}

function formulas(...texts: string[]): SheetValue[] {
  return texts.map((text) => ({ formula: `=${text}` }));
}

/** ϑ ~ N(3, 0.1²) as weighted points, half a standard deviation apart. */
export function addEconomy(page: Page): PaperEconomy {
  page.heading("The paper's economy");
  page.paragraph("Buffers ϑ are normal with mean 3 and variance 0.01. A default costs 1 / (0.005 + monthly PD).");
  const rows = Array.from({ length: POINTS }, (_, point) => {
    const [theta, share] = [0, 1].map((column) => a1({ row: page.nextRow + 1 + point, column }));
    return [(50 + point) / 20, ...formulas(`0.05*NORMDIST(${theta},3,0.1,FALSE)`, `${share}*${meanLoss(theta)}`)];
  });
  const body = page.table(
    [
      { header: "Buffer (ϑ)", format: "0.00", style: LEFT },
      { header: "Share of firms", format: "0.0000%" },
      { header: "Share × loss", format: "0.0000" },
    ],
    rows,
  );
  const [theta, share, loss] = [0, 1, 2].map((column) => absolute(columnOf(body, column)));
  return { theta, share, loss, firms: absolute({ ...body, columnCount: 2 }) };
}

/** Fig. 4's portfolio of 100 firms, with its losses divided by 100 so that totals are per firm. */
export function addFiniteSample(page: Page): ThetaBook {
  page.heading(`A portfolio of ${SAMPLE_SIZE} firms`);
  page.paragraph("Evenly spread over the percentiles of that economy.");
  const rows = Array.from({ length: SAMPLE_SIZE }, (_, firm) => {
    const [rank, theta] = [0, 1].map((column) => a1({ row: page.nextRow + 1 + firm, column }));
    return [firm + 1, ...formulas(`3+0.1*NORMSINV((${rank}-0.5)/${SAMPLE_SIZE})`, `${meanLoss(theta)}/${SAMPLE_SIZE}`)];
  });
  const body = page.table(
    [
      { header: "Firm", format: "0", style: LEFT },
      { header: "Buffer (ϑ)", format: "0.000" },
      { header: `Loss / ${SAMPLE_SIZE}`, format: "0.0000" },
    ],
    rows,
  );
  return { theta: absolute(columnOf(body, 1)), loss: absolute(columnOf(body, 2)) };
}
