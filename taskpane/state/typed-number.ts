import { InputError } from "../../src/errors";

/** How a box takes its number. In a `percent` box, 99.9 means 0.999; in a `fraction` box, so does 99.9%. */
export type NumberKind = "whole" | "decimal" | "fraction" | "percent";

const DECIMAL = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:e([+-]?\d+))?$/i;
const GROUPED = /^[1-9]\d{0,2}([ .,'’])\d{3}(?:\1\d{3})*$/;

/** Reads what someone typed, with a point or a comma as the decimal mark. */
export function parseTyped(typed: string, kind: NumberKind): number {
  const text = typed.trim().replace(/\s/g, " ").replace("−", "-");
  if (text === "") throw new InputError("Enter a number.");
  if (kind === "whole") return parseWhole(text);

  const hasPercentSign = text.endsWith("%") && kind !== "decimal";
  const match = DECIMAL.exec(hasPercentSign ? text.slice(0, -1).trim() : text);
  if (!match) throw new InputError("Enter a number, such as 1.5 or 1,5.");
  // Moving the exponent is exact, where 99.9 / 100 is not 0.999.
  const exponent = Number(match[2] ?? 0) - (hasPercentSign || kind === "percent" ? 2 : 0);
  return Number(`${match[1].replace(",", ".")}e${exponent}`);
}

function parseWhole(text: string): number {
  if (/^\d+$/.test(text) || GROUPED.test(text)) return Number(text.replace(/\D/g, ""));
  throw new InputError("Enter a whole number.");
}

/** "1,000" and "1.000" are one in some countries and a thousand in others. */
export function mayBeThousands(typed: string): boolean {
  return GROUPED.test(typed.trim());
}

/** The text that `parseTyped` reads back as `value`. */
export function typedText(value: number, kind: NumberKind): string {
  if (kind !== "percent") return String(value);
  const [digits, exponent] = value.toExponential().split("e");
  return String(Number(`${digits}e${Number(exponent) + 2}`));
}
