import { closest } from "fastest-levenshtein";
import { InputError } from "../errors";
import { parseNumbers } from "../tables/numbers";
import { quotedUpTo } from "../tables/wording";
import type { Domain } from "./domains";

/** Turns what the user typed into a checked value. `label` names the place in an error. */
export type Reader<T> = (value: unknown, label: string) => T;

/** Users' text, cut short enough that the fix after it still fits a cell's message. */
export function quotedBriefly(value: unknown): string {
  return quotedUpTo(24, String(value));
}

/** Case and spaces don't matter in names and choices. */
export function keyword(value: unknown): string {
  return String(value).replace(/\s/g, "").toLowerCase();
}

export function nearest(word: string, choices: readonly string[]): string {
  return closest(word.slice(0, 40), choices);
}

/** A number, or text such as "0.15", "15%" or "0,15". `large`: a comma may be a thousands separator. */
export function numberIn(domain: Domain, { large = false } = {}): Reader<number> {
  return (value, label) => {
    const number = typeof value === "string" ? numberFromText(value, large) : value;
    if (typeof number !== "number" || !Number.isFinite(number)) {
      throw new InputError(
        `${label}: ${quotedBriefly(value)} can't be read as a number. Enter one such as 0.15 or 20000.`,
      );
    }
    const fault = domain(number);
    if (fault) throw new InputError(`${label}: ${fault}`);
    return number;
  };
}

function numberFromText(text: string, large: boolean): number {
  return parseNumbers([text], { small: !large }).values[0];
}

export function oneOf<const T extends string>(choices: readonly T[]): Reader<T> {
  return (value, label) => {
    const choice = choices.find((known) => known.toLowerCase() === keyword(value));
    if (choice !== undefined) return choice;
    const list = `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
    throw new InputError(`${label}: ${quotedBriefly(value)} is not known. Use ${list}.`);
  };
}

/** Reads `word` as null. */
export function orNone<T>(word: string, read: Reader<T>): Reader<T | null> {
  return (value, label) => (value === null || keyword(value) === word ? null : read(value, label));
}

export type Entry = readonly [name: string, value: unknown];
export type Readers<T> = { readonly [Name in keyof T]: Reader<T[Name]> };

/** Reads named values. An unknown name is an error that suggests the nearest, and so is a name given twice. */
export function readEntries<T>(
  entries: Iterable<Entry>,
  readers: Readers<T>,
  label: (name: string) => string,
): Partial<T> {
  const names = Object.keys(readers) as (keyof T & string)[];
  const values: Partial<T> = {};
  for (const [written, value] of entries) {
    const name = names.find((known) => known === keyword(written));
    if (name === undefined) {
      throw new InputError(
        `options: there is no option ${quotedBriefly(written)}. Did you mean ${nearest(keyword(written), names)}?`,
      );
    }
    if (name in values) throw new InputError(`${label(name)}: this is given twice. Keep one.`);
    values[name] = readers[name](value, label(name));
  }
  return values;
}
