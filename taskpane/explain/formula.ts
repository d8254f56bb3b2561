import { parseSpan } from "../../src/hosts/areas";
import type { Span } from "../../src/report/sheet";

export interface Reference extends Span {
  /** null: the formula's own sheet. */
  readonly sheet: string | null;
}

export type Constant = number | string | boolean;

export type Argument = { readonly text: string } & (
  | { readonly kind: "omitted" }
  | { readonly kind: "constant"; readonly value: Constant }
  | { readonly kind: "array"; readonly rows: Constant[][] }
  | { readonly kind: "reference"; readonly reference: Reference }
  | { readonly kind: "name" }
  | { readonly kind: "call"; readonly call: Call }
  | { readonly kind: "expression" }
);

/** A call of a CREDIT function. */
export interface Call {
  /** In capitals, without the namespace. */
  readonly name: string;
  readonly args: readonly Argument[];
  /** As written, from "CREDIT" to the closing bracket. */
  readonly text: string;
}

/** Excel shows the second spelling until the add-in has loaded. */
const CALL_START = /(?:CREDIT\.|_xldudf_CREDIT_)(\w+)\s*\(/iy;
const CLOSERS = new Map([
  ["(", ")"],
  ["{", "}"],
]);
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)$/i;
const TEXT = /^"((?:[^"]|"")*)"$/;
const SHEET = /^(?:'((?:[^'[\]]|'')+)'|([\p{L}\p{N}_.]+))!(.+)$/u;
const NAME = /^[\p{L}_\\][\p{L}\p{N}_.]*/u;

/** The outermost CREDIT calls of a formula written in English with commas, left to right. */
export function creditCalls(formula: string): Call[] {
  const calls: Call[] = [];
  for (let at = 0; at < formula.length;) {
    const call = callAt(formula, at);
    if (call) calls.push(call);
    at = call ? at + call.text.length : afterQuoted(formula, at);
  }
  return calls;
}

function callAt(formula: string, at: number): Call | null {
  CALL_START.lastIndex = at;
  const start = CALL_START.exec(formula);
  if (!start || /[\w.]/.test(formula.charAt(at - 1))) return null;
  const opening = at + start[0].length - 1;
  const end = afterGroup(formula, opening);
  const inside = formula.slice(opening + 1, end - 1);
  const args = inside.trim() === "" ? [] : splitOutside(inside, ",").map(parseArgument);
  return { name: start[1].toUpperCase(), args, text: formula.slice(at, end) };
}

/** The position after the text, sheet name or table column that starts at `at`; else after that one character. */
function afterQuoted(text: string, at: number): number {
  const opening = text[at];
  // A doubled quote reads as two quoted pieces side by side, which comes to the same.
  if (opening === '"' || opening === "'") return text.indexOf(opening, at + 1) + 1 || text.length;
  if (opening !== "[") return at + 1;
  let depth = 0;
  do {
    if (text[at] === "'") at++;
    else if (text[at] === "[") depth++;
    else if (text[at] === "]") depth--;
    at++;
  } while (depth > 0 && at < text.length);
  return at;
}

/** As `afterQuoted`, and also steps over brackets and braces. */
function afterGroup(text: string, at: number): number {
  const closer = CLOSERS.get(text[at]);
  if (!closer) return afterQuoted(text, at);
  for (at++; at < text.length && text[at] !== closer;) at = afterGroup(text, at);
  return at + 1;
}

function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at = afterGroup(text, at)) {
    if (text[at] !== separator) continue;
    parts.push(text.slice(start, at).trim());
    start = at + 1;
  }
  return [...parts, text.slice(start).trim()];
}

function parseArgument(text: string): Argument {
  if (text === "") return { text, kind: "omitted" };
  const value = parseConstant(text);
  if (value !== null) return { text, kind: "constant", value };
  const rows = parseArray(text);
  if (rows) return { text, kind: "array", rows };
  const reference = parseReference(text);
  if (reference) return { text, kind: "reference", reference };
  const call = callAt(text, 0);
  if (call?.text === text) return { text, kind: "call", call };
  return { text, kind: isName(text) ? "name" : "expression" };
}

function parseConstant(text: string): Constant | null {
  const number = NUMBER.exec(text);
  if (number) return Number(number[1]) / (number[2] ? 100 : 1);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return TEXT.exec(text)?.[1].replaceAll('""', '"') ?? null;
}

function parseArray(text: string): Constant[][] | null {
  if (text[0] !== "{" || afterGroup(text, 0) !== text.length) return null;
  const rows = splitOutside(text.slice(1, -1), ";").map((row) => splitOutside(row, ",").map(parseConstant));
  return rows.some((row) => row.includes(null)) ? null : (rows as Constant[][]);
}

/** A defined name, or a table reference such as `Loans[PD]`. */
function isName(text: string): boolean {
  const end = NAME.exec(text)?.[0].length;
  if (end === undefined) return false;
  return end === text.length || (text[end] === "[" && afterQuoted(text, end) === text.length);
}

function parseReference(text: string): Reference | null {
  const qualified = SHEET.exec(text);
  const sheet = qualified ? (qualified[2] ?? qualified[1].replaceAll("''", "'")) : null;
  const span = parseSpan(qualified?.[3] ?? text);
  return span && { sheet, ...span };
}
