import { DISTRIBUTION_ROWS } from "../../model/terms";
import { seriesOf } from "../../report/charts";
import { absolute } from "../../report/names";
import { columnOf, LEFT, spilling, type Column, type Page, type Plot } from "../../report/page";
import { SERIES_COLORS } from "../../report/palette";
import type { SheetValue, Span } from "../../report/sheet";
import { a1 } from "../../tables/grid";
import type { PaperEconomy, ThetaBook } from "./economy";

const { standalone, contagion, standaloneLight, contagionLight } = SERIES_COLORS;
const STRENGTHS = [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2, Math.SQRT2];
const SWEEP_COLUMNS: readonly Column[] = [
  { header: "R", format: "0.00", style: LEFT },
  { header: "Expected loss", format: "0.0000" },
  { header: "VaR", format: "0.0000" },
  { header: "Expected loss ratio", format: "0.000" },
  { header: "VaR ratio", format: "0.000" },
  { header: "J0", format: "0.000" },
  { header: "J", format: "0.000" },
];
const SWEEP = { strength: 0, elRatio: 3, varRatio: 4 };

/** One formula that fills the whole width of `columns`. */
function fill(formula: string, rowCount: number, columns: readonly Column[]): SheetValue[] {
  return [spilling(formula, rowCount, columns.length), ...columns.slice(1).map(() => null)];
}

/** Figs. 5a, 5b, 5c and 6. */
export function addSweeps(page: Page, rho: string, { theta, loss, firms }: PaperEconomy): Plot[] {
  page.heading("Figs. 5 and 6: the strength of contagion, R = √(J0² + J²)");
  const strengths = page.table(
    [
      { header: "R", format: "0.00", style: LEFT },
      { header: "R / √2", format: "0.000" },
    ],
    STRENGTHS.map((r, step) => [r, { formula: `=${a1({ row: page.nextRow + 1 + step, column: 0 })}/SQRT(2)` }]),
  );
  const [whole, shared] = [0, 1].map((column) => absolute(columnOf(strengths, column)));

  function addSweep(heading: string, book: string, line: string, rest: string): Span {
    const rowCount = STRENGTHS.length;
    page.heading(heading);
    const row = fill(`=CREDIT.SWEEP(${book},${line},0.999,${rho},${rest})`, rowCount, SWEEP_COLUMNS);
    return page.table(SWEEP_COLUMNS, [row], { rowCount });
  }

  const figure5 = [
    ["Fig. 5a: along J0 = 0", `0,${whole}`],
    ["Fig. 5b: along J = 0", `${whole},0`],
    ["Fig. 5c: along J0 = J", `${shared},${shared}`],
  ].map(([title, line]) => {
    const body = addSweep(title, `${theta},${loss}`, line, `"basis=theta; headers=false",${firms}`);
    return ratioPlot(title, [
      seriesOf(body, SWEEP.strength, SWEEP.varRatio, "VaR at 99.9%", contagion),
      seriesOf(body, SWEEP.strength, SWEEP.elRatio, "Expected loss", standalone),
    ]);
  });
  const figure6 = [
    { name: "PD held at 3%", basis: "observed", color: contagion },
    { name: "PD of 3% before contagion", basis: "annual", color: contagionLight },
  ].map(({ name, basis, color }) => {
    const body = addSweep(`Fig. 6: ${name}`, "0.03,1", `${shared},${shared}`, `"basis=${basis}; headers=false"`);
    return seriesOf(body, SWEEP.strength, SWEEP.varRatio, name, color);
  });
  return [...figure5, ratioPlot("Fig. 6: VaR of equal firms along J0 = J", figure6)];
}

function ratioPlot(title: string, series: Plot["series"]): Plot {
  const yTitle = "Multiple of no contagion";
  return {
    kind: "line",
    title,
    xTitle: "Strength of contagion (R)",
    yTitle,
    xFormat: "0.00",
    yFormat: "0.0",
    yMin: 1,
    series,
  };
}

/** Figs. 1b, 3 and 4. */
export function addDensities(page: Page, rho: string, economy: PaperEconomy, sample: ThetaBook): Plot[] {
  const columns: Column[] = [
    { header: "Loss", format: "0.0000" },
    { header: "Density", format: "0.00E+00" },
    { header: "Cumulative", format: "0.0000%" },
    { header: "Chance of more", format: "0.0000%" },
  ];

  /** Two distributions side by side: without contagion, and at J0 = J = 1. */
  function addPair(heading: string, { theta, loss }: ThetaBook, size: string): Span {
    const options = `"basis=theta; headers=false; ${size}"`;
    page.heading(`${heading}. Left: no contagion. Right: J0 = J = 1`);
    const row = [0, 1].flatMap((j) =>
      fill(
        `=CREDIT.LOSSDIST(${theta},${loss},${j},${j},${rho},${options},${economy.firms})`,
        DISTRIBUTION_ROWS,
        columns,
      ),
    );
    return page.table([...columns, ...columns], [row], { rowCount: DISTRIBUTION_ROWS });
  }

  function densities(body: Span, suffix: string, colors: readonly string[]): Plot["series"] {
    return ["No contagion", "J0 = J = 1"].map((name, side) => {
      const first = side * columns.length;
      return seriesOf(body, first, first + 1, name + suffix, colors[side]);
    });
  }

  const defaults = addPair("Fig. 1b: the share in default", { ...economy, loss: economy.share }, "size=large");
  const large = addPair("Fig. 3: the loss per firm", economy, "size=large");
  const finite = addPair("Fig. 4: the loss per firm, of 100", sample, "size=gaussian; severity=uniform");
  const strong = [standalone, contagion];
  return [
    densityPlot("Fig. 1b: defaults after a year", "Share of firms in default", "0%", densities(defaults, "", strong)),
    densityPlot("Fig. 3: losses in a large economy", "Loss per firm", "0", densities(large, "", strong)),
    densityPlot("Fig. 4: losses on 100 firms", "Loss per firm", "0", [
      ...densities(large, ", large", [standaloneLight, contagionLight]),
      ...densities(finite, ", 100 firms", strong),
    ]),
  ];
}

function densityPlot(title: string, xTitle: string, xFormat: string, series: Plot["series"]): Plot {
  return {
    kind: "line",
    title,
    xTitle,
    yTitle: "Density (log scale)",
    xFormat,
    yFormat: "0E+00",
    logY: true,
    yMin: 1e-6,
    series,
  };
}
