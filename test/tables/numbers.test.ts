import fc from "fast-check";
import { numberCell } from "../../src/tables/formats";
import { Kind, parseNumbers } from "../../src/tables/numbers";

const valuesOf = (...args: Parameters<typeof parseNumbers>) => [...parseNumbers(...args).values];
const SEEDED = { seed: 5, numRuns: 500 };

describe("a number held as text", () => {
  test.each([
    ["1.5%", 0.015],
    ["1,5 %", 0.015],
    ["1,234%", 0.01234],
    ["0.07%", 0.0007],
    ["25 bp", 0.0025],
    ["12,5bps", 0.00125],
    ["1.234.567,89", 1234567.89],
    ["1,234,567.89", 1234567.89],
    ["1\u00a0234,5", 1234.5],
    ["1\u202f234\u202f567", 1234567],
    ["1’234.50", 1234.5],
    ["12,34,567", 1234567],
    ["€ 1,200", 1200],
    ["1.200 €", 1200],
    ["USD 99.5", 99.5],
    ["-$1,200.50", -1200.5],
    ["(1,200.50)", -1200.5],
    ["($12)", -12],
    ["12-", -12],
    ["−0.5", -0.5],
    ["+1", 1],
    ["1e-4", 0.0001],
    ["1,5E+03", 1500],
    ["1.234E+3", 1234],
    ["0,125", 0.125],
    [".5", 0.5],
    ["１２．５", 12.5],
    [" 12 ", 12],
    ["-0", 0],
  ])("%j is %d", (text, value) => expect(valuesOf([text])).toEqual([value]));

  test.each([
    "n/a",
    "NaN",
    "Infinity",
    "0x10",
    "1e999",
    "1-2",
    "1.2.3",
    "31.12.2024",
    "2024-12-31",
    "12 34",
    "1,23,4",
    "1.2m",
    "<0.01",
    "5%%",
    "€5%",
    "--5",
    "(5",
    ".",
    "e5",
    "10²",
    "½",
    "#N/A",
  ])("%j is no number", (text) => expect(parseNumbers([text]).kinds[0]).toBe(Kind.notANumber));
});

describe("the decimal mark of a column", () => {
  test.each(["1.234", "1,234"])("is not guessed from %j", (text) => {
    expect([...parseNumbers([text, "500"]).kinds]).toEqual([Kind.ambiguous, Kind.bare]);
  });

  test("follows the cell that shows it", () => {
    expect(valuesOf(["1.234", "2,5"])).toEqual([1234, 2.5]);
    expect(valuesOf(["1.234", "2.5"])).toEqual([1.234, 2.5]);
    expect(valuesOf(["1,234", "1,000,000"])).toEqual([1234, 1e6]);
  });

  test("is the majority's, and the others are marked", () => {
    expect([...parseNumbers(["1,5", "2,5", "3.5"]).kinds]).toEqual([Kind.bare, Kind.bare, Kind.otherMark]);
  });

  test("comes from the user before the column, and from the column before its table", () => {
    expect(valuesOf(["1.234", "2.5"], { decimal: "," })).toEqual([1234, NaN]);
    expect(valuesOf(["1.234", "2.5"], { context: "," })).toEqual([1.234, 2.5]);
    expect(valuesOf(["1.234"], { context: "," })).toEqual([1234]);
  });

  test("is open where a currency sign and the table disagree", () => {
    expect(parseNumbers(["€ 1,200"], { context: "," }).kinds[0]).toBe(Kind.ambiguous);
    expect(parseNumbers(["€ 1,200", "€ 1.200"]).kinds[0]).toBe(Kind.ambiguous);
  });

  test("is the only mark in a column of small numbers", () =>
    expect(valuesOf(["1,234"], { small: true })).toEqual([1.234]));
});

test("cells that are not text keep their values", () => {
  const { values, kinds } = parseNumbers([1.234, { fraction: 0.015 }, null, " ", " - ", true, { error: "#N/A" }, NaN]);
  expect([...values.slice(0, 2)]).toEqual([1.234, 0.015]);
  expect([...kinds]).toEqual([
    Kind.bare,
    Kind.marked,
    Kind.blank,
    Kind.blank,
    Kind.dash,
    ...Array(3).fill(Kind.notANumber),
  ]);
});

describe("properties", () => {
  const column = fc.record({
    locale: fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "es-ES"),
    useGrouping: fc.boolean(),
    thousandths: fc.array(
      fc.oneof(
        fc.integer({ min: -1e13, max: 1e13 }),
        fc.integer({ min: -999, max: 999_999 }).map((n) => n * 1000),
        fc.nat(999_999),
      ),
      { minLength: 1, maxLength: 5 },
    ),
  });

  test("a column written in any locale is read right or called ambiguous, and is right once the mark is named", () => {
    fc.assert(
      fc.property(column, ({ locale, useGrouping, thousandths }) => {
        const numbers = thousandths.map((n) => n / 1000);
        const texts = numbers.map((value) => value.toLocaleString(locale, { useGrouping }));
        const { values, kinds } = parseNumbers(texts);
        numbers.forEach((value, i) => expect(values[i]).toBe(kinds[i] === Kind.ambiguous ? NaN : value));
        expect(valuesOf(texts, { decimal: (0.5).toLocaleString(locale)[1] as "." | "," })).toEqual(numbers);
      }),
      SEEDED,
    );
  });

  test("what JavaScript prints is read back exactly", () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        expect(valuesOf([String(value)], { decimal: "." })).toEqual([value + 0]);
      }),
      SEEDED,
    );
  });

  test("any text gives a finite value if it is a number, and NaN if not, in any order", () => {
    const text = fc.string({ unit: fc.constantFrom(..."0019.,-+ %e€()'bp"), maxLength: 8 });
    fc.assert(
      fc.property(fc.array(text, { maxLength: 5 }), (texts) => {
        const { values, kinds } = parseNumbers(texts);
        kinds.forEach((kind, i) => expect(Number.isFinite(values[i])).toBe(kind === Kind.bare || kind === Kind.marked));
        expect(valuesOf([...texts].reverse()).reverse()).toEqual([...values]);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });
});

test.each([
  [0.015, "0.00%", { fraction: 0.015 }],
  [1.5, '0.0"%"', 1.5],
  [1.5, "0.0\\%", 1.5],
  [45659, "d-mmm", "2025-01-02"],
  [45659, '#,##0.0,,"m"', 45659],
  [45659, "[$-407]General", 45659],
  [45659, "[Red]#,##0 [$DM-407]", 45659],
])("%d in the format %s is %j", (value, format, cell) => expect(numberCell(value, format)).toEqual(cell));
