import type { Cell } from "../../src/tables/grid";
import { errors, grid, lossesOf, notes, pdsOf, percent, read, saying, warnings } from "./support";

const withPds = (header: string, ...pds: Cell[]) => [
  ["id", header, "loss"],
  ...pds.map((pd, i) => [`F${i}`, pd, 10 ** i]),
];
const withLgds = (header: string, ...lgds: Cell[]) => [
  ["id", "pd", "EAD", header],
  ...lgds.map((lgd, i) => [`F${i}`, 0.01, 100, lgd]),
];
const withLosses = (header: string, ...losses: Cell[]) => [
  ["id", "pd", header],
  ...losses.map((loss, i) => [`F${i}`, 0.01, loss]),
];

describe("PDs", () => {
  test.each<[string, Cell[], string]>([
    ["PD", [0.0007, 0.015], "fraction"],
    ["PD", [percent(0.0007), percent(0.015)], "percent"],
    ["PD", ["0,07 %", "1,5 %"], "percent"],
    ["PD", ["7 bp", "1.5%"], "bp"],
    ["PD (%)", [0.07, 1.5], "percent"],
    ["pd_pct", ["0.07", "1.500"], "percent"],
    ["PD in percent", ["0.07%", "1.5"], "percent"],
    ["PD (%)", [percent(0.0007), percent(0.015)], "percent"],
    ["PD bps", [7, 150], "bp"],
  ])("under %j as %j", (header, cells, unit) => {
    const reading = read({ portfolio: withPds(header, ...cells) });
    expect(pdsOf(reading)).toEqual([0.0007, 0.015]);
    expect(reading.problems).toEqual([]);
    expect(reading.tables.portfolio?.columns[1]).toMatchObject({ role: "pd", unit });
  });

  test.each<[string, Cell[], RegExp]>([
    ["PD", [0.5, 1.5, 4], /^P!B3: The PD 1.5 is above 1, and has no unit/],
    ["PD", [percent(0.015), 0.5], /^P!B3: .*others in its column have one, such as 1.5%/],
    ["PD", ["1.5%", "0.02"], /^P!B3: The PD 0.02 has no unit/],
    ["PD (%)", [percent(0.015), 0.02], /^P!B3: The PD 0.02 could be 0.02%, as its header says, or 2%/],
  ])("under %j as %j are a question", (header, cells, message) => {
    const reading = read({ portfolio: withPds(header, ...cells) });
    expect(errors(reading)).toEqual(saying(message));
    expect(reading.problems[0].remedy).toEqual({ kind: "unit", table: "portfolio", role: "pd" });
  });

  test("take the user's unit for bare numbers only", () => {
    const reading = read(
      { portfolio: withPds("PD", 0.5, 4, percent(0.015)) },
      { portfolio: { units: { pd: "percent" } } },
    );
    expect(pdsOf(reading)).toEqual([0.005, 0.04, 0.015]);
    expect(reading.tables.portfolio?.columns[1]).toMatchObject({ factor: 0.01, numeric: false });
  });

  test("warn where the user's unit no longer fits the column", () => {
    const reading = read({ portfolio: withPds("PD", 0.005, 0.04) }, { portfolio: { units: { pd: "percent" } } });
    expect(pdsOf(reading)).toEqual([0.00005, 0.0004]);
    expect(warnings(reading)).toEqual(saying(/read as percent, as you chose, but it looks like fractions/));
  });

  test("take a title's unit", () => {
    const reading = read({ portfolio: [["All rates in %"], [], ...withPds("PD", 0.5, 4)] });
    expect(pdsOf(reading)).toEqual([0.005, 0.04]);
    expect(notes(reading)).toEqual(saying(/read as percent/));
  });

  test("that may be a hundred times off are read as stated, with a warning", () => {
    expect(warnings(read({ portfolio: withPds("PD (%)", 0.02, 0.04) }))).toEqual(saying(/largest PD only 0.04%/));
    expect(warnings(read({ portfolio: withPds("PD", 0.2, 0.8) }))).toEqual(saying(/they average 50%/));
  });

  test("under a percent header are a question where formats cannot be seen", () => {
    expect(errors(read({ portfolio: grid("P", withPds("PD (%)", 0.02), { formatsUnknown: true }) }))).toEqual(
      saying(/could be 0.02%/),
    );
  });

  test("out of range are errors", () => {
    expect(errors(read({ portfolio: withPds("PD (%)", -1, 150) }))).toEqual(
      saying(/^P!B2: .*negative/, /^P!B3: .*above 100%/),
    );
  });

  test("for another period than the basis get a warning", () => {
    expect(warnings(read({ portfolio: withPds("Monthly PD", 0.001) }))).toEqual(saying(/use the basis "monthly"/));
    expect(warnings(read({ portfolio: withPds("PD 1y", 0.001) }, {}, { basis: "monthly" }))).toEqual(
      saying(/use the basis "annual"/),
    );
  });

  test("are ϑ under the basis theta, and only then", () => {
    expect(pdsOf(read({ portfolio: withPds("PD", "3,125", -0.5) }, {}, { basis: "theta" }))).toEqual([3.125, -0.5]);
    expect(pdsOf(read({ portfolio: "id | PD | ϑ | loss // X | 0.01 | 3.1 | 5" }, {}, { basis: "theta" }))).toEqual([
      3.1,
    ]);
    expect(errors(read({ portfolio: withPds("theta", 3) }))).toEqual(saying(/Use the basis "theta"/));
    expect(errors(read({ portfolio: withPds("PD", "2%") }, {}, { basis: "theta" }))).toEqual(saying(/holds rates/));
    expect(warnings(read({ portfolio: withPds("PD", 0.02) }, {}, { basis: "theta" }))).toEqual(
      saying(/looks like PDs/),
    );
  });
});

describe("LGDs", () => {
  test.each<[string, Cell[]]>([
    ["LGD", [0.45, 0.6]],
    ["LGD", [45, 60]],
    ["LGD %", [45, 60]],
    ["LGD", [percent(0.45), 60]],
    ["LGD", ["45%", 0.6]],
    ["Recovery rate", [0.55, 0.4]],
    ["Recovery (%)", [55, 40]],
  ])("under %j as %j", (header, cells) =>
    expect(lossesOf(read({ portfolio: withLgds(header, ...cells) }))).toEqual([45, 60]),
  );

  test.each<[string, Cell[], RegExp]>([
    ["LGD", [45, 0.6], /45 is above 1, but the column also has 0.6/],
    ["LGD (%)", [0.45, 0.6], /looks like a fraction, but its header says percent/],
    ["LGD", [4500, 6000], /above 1, and has no unit/],
  ])("under %j as %j are a question", (header, cells, message) => {
    expect(errors(read({ portfolio: withLgds(header, ...cells) }))).toEqual(saying(message));
  });
});

describe("amounts", () => {
  test.each([
    ["Loss (€m)", 1.5e6],
    ["Loss EUR mn", 1.5e6],
    ["loss_MEUR", 1.5e6],
    ["Loss 2024 $M", 1.5e6],
    ["Loss ('000s)", 1500],
    ["Loss £000", 1500],
    ["Loss in kEUR", 1500],
    ["Loss (USD bn)", 1.5e9],
    ["Loss 12m", 1.5],
  ])("under %j are multiplied out", (header, loss) =>
    expect(lossesOf(read({ portfolio: withLosses(header, 1.5) }))).toEqual([loss]),
  );

  test("such as 1.234 are a question, which the user can answer", () => {
    const portfolio = withLosses("loss", "1.234", "500");
    const reading = read({ portfolio });
    expect(errors(reading)).toEqual(saying(/^P!C2: The loss "1.234" could be 1.234 or 1234/));
    expect(reading.problems[0].remedy).toEqual({ kind: "decimal", table: "portfolio" });
    expect(lossesOf(read({ portfolio }, { portfolio: { decimal: "," } }))).toEqual([1234, 500]);
  });

  test("follow the decimal mark of another column, and say so", () => {
    const reading = read({ portfolio: "id | pd | loss // X | 0,02 | 1.234" });
    expect(lossesOf(reading)).toEqual([1234]);
    expect(notes(reading)).toEqual(saying(/"1.234" was read as 1234, taking the comma/));
  });

  test.each<[Cell[], RegExp]>([
    [["1.5", "2.5", "3,5"], /^P!C4: .*does not fit the decimal point/],
    [["€ 10", "$ 10"], /^P!C3: The column mixes EUR and USD/],
    [[-5], /^P!C2: The loss -5 is negative/],
    [[null, 5], /^P!C2: The loss is missing/],
    [[{ error: "#REF!" }], /^P!C2: The loss is #REF!/],
    [["#DIV/0!"], /^P!C2: The loss is #DIV\/0!/],
    [[percent(0.45)], /^P!C2: .*a rate/],
    [[true], /^P!C2: The loss is "TRUE", which is not a number/],
    [["2025-05-01"], /not a number/],
    [[1e300], /too large/],
  ])("%j are an error", (cells, message) =>
    expect(errors(read({ portfolio: withLosses("loss", ...cells) }))).toEqual(saying(message)),
  );

  test("read an accounting dash as 0, with a warning", () => {
    const reading = read({ portfolio: withLosses("loss", " € - ", 5) });
    expect(lossesOf(reading)).toEqual([0, 5]);
    expect(warnings(reading)).toEqual(saying(/^P!C2: .*dash/));
  });

  test("that Excel converted only in part get a warning", () => {
    expect(warnings(read({ portfolio: withLosses("loss", "1.234.567", 1.234) }))).toEqual(
      saying(/^P!C3: 1.234 is a true number/),
    );
  });
});
