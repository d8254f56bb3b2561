import fc from "fast-check";
import { creditCalls } from "../../taskpane/explain/formula";

const argument = (text: string) => creditCalls(`=CREDIT.VAR(1, ${text}, 2)`)[0].args[1];

describe("finding CREDIT calls", () => {
  test("takes the outermost ones, in any case and under Excel's stored name", () => {
    const calls = creditCalls("=IF(A1, credit.theta(CREDIT.CONDPD(1,2)), _xldudf_CREDIT_MT()) + MYCREDIT.VAR(1)");
    expect(calls.map(({ name, args }) => [name, args.length])).toEqual([
      ["THETA", 1],
      ["MT", 0],
    ]);
  });

  test("looks past text, sheet names and table columns", () => {
    expect(creditCalls(`="CREDIT.VAR(1)" & 'CREDIT.VAR(2)'!A1 & T[CREDIT.VAR(3)]`)).toEqual([]);
  });

  test("ends on any text", () => {
    const pieces = fc.array(fc.constantFrom("CREDIT.VAR(", ...`(){}[]'",;!:A1 `), { maxLength: 30 });
    fc.assert(
      fc.property(pieces, (parts) => Array.isArray(creditCalls(parts.join("")))),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe("arguments", () => {
  test.each([
    ["", { kind: "omitted" }],
    ["-1.5e-3", { value: -0.0015 }],
    ["50%", { value: 0.5 }],
    ["FALSE", { value: false }],
    ['""', { value: "" }],
    ['"a, ""b"")"', { value: 'a, "b")' }],
    [
      '{1,"x;y";2,TRUE}',
      {
        rows: [
          [1, "x;y"],
          [2, true],
        ],
      },
    ],
    ["$B$2", { reference: { sheet: null, row: 1, column: 1, rowCount: 1, columnCount: 1 } }],
    [
      "'Bob''s (a, b)'!C2:AA9",
      { reference: { sheet: "Bob's (a, b)", row: 1, column: 2, rowCount: 8, columnCount: 25 } },
    ],
    ["Données!C:D", { reference: { sheet: "Données", column: 2, rowCount: 1_048_576 } }],
    ["3:4", { reference: { row: 2, rowCount: 2, columnCount: 16_384 } }],
    ["pd", { kind: "name" }],
    ["Loans[[#Data],[PD '[1y']]]", { kind: "name" }],
    ["CREDIT.RHO(1%, 0.2)", { kind: "call", call: { name: "RHO" } }],
  ])("%s", (text, expected) => {
    expect(argument(text)).toMatchObject(expected);
  });

  test.each([
    "A1:A9*B1:B9",
    "SUM(A1,B1)",
    "A1#",
    "A1*Rates!B1",
    '"a"&"b"',
    "CREDIT.RHO(1,2)/2",
    "T[a]*T[b]",
    "{1}+{2}",
    "[Other.xlsx]S!A1",
  ])("%s is an expression", (text) => {
    expect(argument(text)).toEqual({ kind: "expression", text });
  });
});
