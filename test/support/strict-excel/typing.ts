import { check } from "./member";

export type Value = string | number | boolean | { error: string };

export interface Content {
  readonly value?: Value;
  readonly formula?: string;
  /** The format that Excel gives a General cell for this input. */
  readonly format?: string;
}

const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
const ERROR = /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!)$/;
const FIRST_OF_JANUARY_2025 = 45_658;

/** What Excel makes of an entry: it takes a string as if it had been typed. */
export function interpret(entry: string | number | boolean, format: string): Content {
  if (typeof entry !== "string") return { value: entry };
  check(entry.length <= 32_767, "InvalidArgument", "A cell holds 32,767 characters.");
  if (entry === "") return {};
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  if (format === "@") return { value: entry };
  if (NUMBER.test(entry)) return { value: Number(entry) };
  if (entry.endsWith("%") && NUMBER.test(entry.slice(0, -1))) return { value: parseFloat(entry) / 100, format: "0%" };
  if (/^[=+\-@]./.test(entry)) return { formula: entry.startsWith("=") ? entry : `=${entry}` };
  if (/^(true|false)$/i.test(entry)) return { value: entry.toLowerCase() === "true" };
  if (ERROR.test(entry)) return { value: { error: entry } };
  const [, month, day] = /^(\d\d?)[-/](\d\d?)$/.exec(entry) ?? [];
  if (!month) return { value: entry };
  const days = (Date.UTC(2025, Number(month) - 1, Number(day)) - Date.UTC(2025, 0, 1)) / 86_400_000;
  return { value: FIRST_OF_JANUARY_2025 + days, format: "d-mmm" };
}

/** "Plain!" or "'Needs quotes'!". */
export function sheetPrefix(name: string) {
  return /^[A-Za-z_]+$/.test(name) ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;
}

/** Replaces the prefix of each reference to another sheet. */
export function mapSheetPrefixes(formula: string, change: (sheet: string) => string) {
  return formula.replace(/"[^"]*"|#REF!|('(?:[^']|'')+'|\w+)!/g, (whole, name?: string) =>
    name === undefined ? whole : change(name.replace(/^'|'$/g, "").replaceAll("''", "'")),
  );
}
