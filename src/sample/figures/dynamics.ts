import { seriesOf } from "../../report/charts";
import { LEFT, spilling, type Page, type Plot } from "../../report/page";
import { SERIES_COLORS } from "../../report/palette";
import { a1 } from "../../tables/grid";

const { standalone, contagion, third, fourth } = SERIES_COLORS;

/** Fig. 1a. */
export function addPaths(page: Page, rho: string): Plot {
  const rowCount = 13;
  const cases = [
    { j0: 0, j: 0, color: standalone },
    { j0: 1, j: 0, color: third },
    { j0: 0, j: 1, color: fourth },
    { j0: 1, j: 1, color: contagion },
  ];
  const series = cases.map(({ j0, j, color }) => {
    page.heading(`Fig. 1a: a normal year at (${j0}, ${j})`);
    const body = page.table(
      [
        { header: "Month", format: "0", style: LEFT },
        { header: "In default (m_t)", format: "0.0000%" },
        { header: "New defaults", format: "0.0000%" },
        { header: "Δ_t", format: "0.00E+00" },
      ],
      [[spilling(`=CREDIT.PATH(${j0},${j},${rho},0,"headers=false")`, rowCount, 4)]],
      { rowCount },
    );
    return seriesOf(body, 0, 1, `(${j0}, ${j})`, color);
  });
  return {
    kind: "line",
    title: "Fig. 1a: defaults in a normal year (η0 = 0)",
    xTitle: "Month",
    yTitle: "Share of firms in default",
    xMax: 12,
    yFormat: "0.0%",
    series,
  };
}

/** Fig. 2a. */
export function addPhaseDiagram(page: Page): Plot {
  const cases = [
    { rho: 0.15, color: standalone },
    { rho: 0.3, color: third },
    { rho: 0.8, color: contagion },
  ];
  page.heading("Fig. 2a: the least J0 at which defaults can accelerate");
  const rows = Array.from({ length: 7 }, (_, step) => {
    const j = a1({ row: page.nextRow + 1 + step, column: 0 });
    return [step / 10, ...cases.map(({ rho }) => ({ formula: `=CREDIT.PHASE(${j},${rho})` }))];
  });
  const columns = cases.map(({ rho }) => ({ header: `ρ = ${rho}`, format: "0.000" }));
  const body = page.table([{ header: "J", format: "0.0", style: LEFT }, ...columns], rows);
  return {
    kind: "line",
    title: "Fig. 2a: above each line, defaults can accelerate",
    xTitle: "J",
    yTitle: "J0",
    xFormat: "0.0",
    yFormat: "0.0",
    series: cases.map(({ color }, index) => seriesOf(body, 0, index + 1, columns[index].header, color)),
  };
}

/** Fig. 2b. The paper draws the density of Δ_1; its value in each state of the economy says the same more plainly. */
export function addAcceleration(page: Page, rho: string): Plot {
  page.heading("Fig. 2b: the acceleration Δ_1 = m_2 − 2 m_1 at J0 = J = 0.5");
  const rows = Array.from({ length: 15 }, (_, step) => {
    const [eta0, m1, m2] = [0, 1, 2].map((column) => a1({ row: page.nextRow + 1 + step, column }));
    const months = [1, 2].map((month) => ({ formula: `=CREDIT.MT(0.5,0.5,${rho},${eta0},${month})` }));
    return [step / 2 - 2, ...months, { formula: `=${m2}-2*${m1}` }];
  });
  const body = page.table(
    [
      { header: "η0", format: "0.0", style: LEFT },
      { header: "m_1", format: "0.0000%" },
      { header: "m_2", format: "0.0000%" },
      { header: "Δ_1", format: "0.00E+00" },
    ],
    rows,
  );
  return {
    kind: "line",
    title: "Fig. 2b: acceleration at J0 = J = 0.5",
    xTitle: "State of the economy (η0)",
    yTitle: "Δ_1",
    xFormat: "0",
    yFormat: "General",
    series: [seriesOf(body, 0, 3, "Δ_1", contagion)],
  };
}
