import { CREDIT } from "../src/entries/library";
import { formatFixed, formatLevel } from "../src/report/format";
import { column, Q } from "./economy";
import { table, type Section } from "./findings";

/** Basel II, Annex 5: corporate risk weights in percent, at LGD 45% and maturity 2.5, by PD. */
const RISK_WEIGHTS = [
  [0.0003, 14.44],
  [0.001, 29.65],
  [0.005, 69.61],
  [0.01, 92.32],
  [0.03, 128.44],
];

/** Hull's table of Vasicek's 99.9% default rate, in percent. */
const VASICEK_PDS = [0.001, 0.005, 0.01, 0.015, 0.02];
const VASICEK_RATES = [
  { correlation: 0.2, rates: [2.8, 9.1, 14.6, 18.9, 22.6] },
  { correlation: 0.4, rates: [7.1, 21.1, 31.6, 39.0, 44.9] },
];
const ONE_PERIOD = "basis=monthly; months=1";

export function published(): Section {
  const basel = RISK_WEIGHTS.map(([pd, expected]) => ({
    pd,
    expected,
    ours: 1250 * Number(CREDIT.BASEL(pd, 0.45)[0][0]),
  }));
  const vasicek = VASICEK_RATES.flatMap(({ correlation, rates }) =>
    VASICEK_PDS.map((pd, index) => ({
      pd,
      correlation,
      expected: rates[index],
      ours: CREDIT.QUANTILE(pd, 100, 0, 0, Q, correlation, ONE_PERIOD),
    })),
  );
  const [pds, losses] = [0.02, 1].map((value) => column(Array<number>(100).fill(value)));
  const defaults = CREDIT.QUANTILE(pds, losses, 0, 0, Q, 0.2, `${ONE_PERIOD}; size=finite`);
  const [baselGap, vasicekGap] = [basel, vasicek].map((rows) =>
    Math.max(...rows.map(({ ours, expected }) => Math.abs(ours - expected))),
  );
  return {
    title: "Published tables",
    blocks: [
      "Corporate risk weights in percent, at LGD 45% and maturity 2.5, from Annex 5 of Basel II:",
      table(
        ["PD", "published", "1250 × `CREDIT.BASEL`"],
        basel.map(({ pd, expected, ours }) => [formatLevel(pd), formatFixed(expected, 2), formatFixed(ours, 3)]),
      ),
      `Vasicek's 99.9% default rate in percent, as tabulated by Hull. With \`${ONE_PERIOD}\` and no links, ours is that model:`,
      table(
        ["PD", "correlation", "published", "`CREDIT.QUANTILE`"],
        vasicek.map(({ pd, correlation, expected, ours }) => [
          formatLevel(pd),
          correlation,
          formatFixed(expected, 1),
          formatFixed(ours, 2),
        ]),
      ),
    ],
    checks: [
      {
        what: "Basel's risk weights",
        evidence: `largest gap ${formatFixed(baselGap, 4)}; allowed: 0.01`,
        holds: baselGap <= 0.01,
      },
      {
        what: "Vasicek's default rates",
        evidence: `largest gap ${formatFixed(vasicekGap, 3)}; allowed: 0.05, the table's rounding`,
        holds: vasicekGap <= 0.05,
      },
      {
        what: "100 equal loans at PD 2% and correlation 0.2 have 24 defaults at 99.9%",
        evidence: `\`size=finite\` gives ${formatFixed(defaults, 3)}`,
        holds: Math.abs(defaults - 24) < 1e-6,
      },
    ],
  };
}
