import { errors, obligorsOf, read, saying, skipped, THREE_FIRMS, THREE_OBLIGORS, warnings } from "./support";

describe("a total is no obligor", () => {
  test.each([
    "Total | | 75",
    "TOTAL: | 0.07 | 75",
    "Grand Total | 0.023 | 75",
    "Total portfolio | 0.019 | 75",
    "Total (3 obligors) | | 75",
    "Sum | | 75",
    "Gesamt | | 75",
    "| | 75",
    " // | | 75",
    "Total | | 75 // Average | 0.023 | 25 // Count | | 3",
    "Weighted average PD | 0.019 |",
  ])("as %j", (tail) => {
    const reading = read({ portfolio: `${THREE_FIRMS} // ${tail}` });
    expect(obligorsOf(reading)).toEqual(THREE_OBLIGORS);
    expect(warnings(reading)).toEqual([]);
  });

  test.each([
    [
      "below their sections",
      "X | 0.02 | 40 // Y | 0.01 | 25 // Energy Total | | 65 // Z | 0.04 | 10 // Total Retail | | 10 // Total | | 75",
    ],
    [
      "with average PDs",
      "X | 0.02 | 40 // Y | 0.01 | 25 // Total Energy | 0.015 | 65 // Z | 0.04 | 10 // Total Retail | 0.04 | 10 // Total | 0.02 | 75",
    ],
    [
      "above their sections",
      "Total | | 75 // Total Energy | | 65 // X | 0.02 | 40 // Y | 0.01 | 25 // Subtotal | | 10 // Z | 0.04 | 10",
    ],
    ["with no label", "X | 0.02 | 40 // Y | 0.01 | 25 // | | 65 // Z | 0.04 | 10 // | | 10 // | | 75"],
    [
      "above, under a sector's name",
      "All | | 75 // Energy | | 65 // X | 0.02 | 40 // Y | 0.01 | 25 // Retail | | 10 // Z | 0.04 | 10",
    ],
    [
      "under a sector's name",
      "X | 0.02 | 40 // Y | 0.01 | 25 // Energy | | 65 // Z | 0.04 | 10 // Retail | | 10 // All | | 75",
    ],
  ])("nor are subtotals %s", (_, body) => {
    const reading = read({ portfolio: `id | pd | loss // ${body}` });
    expect(obligorsOf(reading)).toEqual(THREE_OBLIGORS);
    expect(skipped(reading)["total or subtotal"]).toHaveLength(3);
  });

  test("where the row numbers run on into it", () => {
    const portfolio = "No | Name | pd | loss // 1 | X | 0.02 | 40 // 2 | Y | 0.01 | 25 // 3 | Total | 0.016 | 65";
    expect(obligorsOf(read({ portfolio }))).toHaveLength(2);
  });

  test("where it is one obligor's, with its rating", () => {
    const portfolio = "id | rating | loss // X | A | 1 // X | A | 2 // X Total | A | 3 // Y | A | 4 // Y Total | A | 4";
    expect(obligorsOf(read({ portfolio, ratings: "rating | pd // A | 0.01" }))).toEqual([
      ["X", 0.01, 3],
      ["Y", 0.01, 4],
    ]);
  });

  test("and rows below it are a warning", () => {
    const reading = read({ portfolio: `${THREE_FIRMS} // Total | | 75 // // Prior year | 0.02 | 70` });
    expect(warnings(reading)).toEqual(saying(/^P!C7: The total in row 5 does not cover row 7/));
  });

  test("where rounding has moved it", () => {
    expect(
      obligorsOf(read({ portfolio: "id | pd | loss // X | 0.02 | 4000 // Y | 0.01 | 2500 // | | 6501" })),
    ).toHaveLength(2);
  });

  test("and one that does not add up is a warning", () => {
    const reading = read({ portfolio: `${THREE_FIRMS} // Total | | 90` });
    expect(obligorsOf(reading)).toEqual(THREE_OBLIGORS);
    expect(warnings(reading)).toEqual(saying(/^P!C5: .*90 is not the sum/));
  });
});

describe("a firm is no total", () => {
  test.each(["TotalEnergies", "Total SA", "Total", "Sum Holdings", "SUM", "Count"])("when it is called %j", (name) => {
    const reading = read({ portfolio: `${THREE_FIRMS} // ${name} | 0.001 | 30 // Total | | 105` });
    expect(obligorsOf(reading)).toEqual([...THREE_OBLIGORS, [name, 0.001, 30]]);
  });

  test("when it has an id of its own, and nothing need be said", () => {
    const reading = read({
      portfolio: "id | name | pd | loss // 1 | Shell | 0.02 | 40 // 2 | Total | 0.01 | 40 // 3 | Average | 0.01 | 7",
    });
    expect(obligorsOf(reading)).toHaveLength(3);
    expect(warnings(reading)).toEqual([]);
  });

  test("when it has a rating, even if its amount happens to add up", () => {
    const reading = read({
      portfolio: "id | rating | loss // X | A | 50 // Y | A | 50 // Total SA | A | 100",
      ratings: "rating | pd // A | 0.01",
    });
    expect(obligorsOf(reading)).toHaveLength(3);
    expect(warnings(reading)).toEqual(saying(/"Total SA" was read as an obligor/));
  });

  test("when its PD is missing", () => {
    expect(errors(read({ portfolio: `${THREE_FIRMS} // Total SA | | 30` }))).toEqual(
      saying(/^P!B5: The PD is missing/),
    );
  });

  test("when a further loan leaves the PD blank and happens to add up", () => {
    expect(obligorsOf(read({ portfolio: "id | pd | loss // X | 0.02 | 10 // X | 0.02 | 20 // X | | 30" }))).toEqual([
      ["X", 0.02, 60],
    ]);
  });

  test("when it holds half the book", () => {
    const reading = read({ portfolio: `${THREE_FIRMS} // W | 0.01 | 75` });
    expect(obligorsOf(reading)).toHaveLength(4);
    expect(warnings(reading)).toEqual(saying(/^P!C5: This last amount is the sum/));
  });
});

test("a row that could be either is a question", () => {
  expect(errors(read({ portfolio: `${THREE_FIRMS} // Total | 0.02 | 90` }))).toEqual(
    saying(/^P!C5: .*could be a total or an obligor/),
  );
});
