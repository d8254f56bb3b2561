import { textAt } from "../layout/cells";
import { columnOfLetters, hintFor } from "../layout/columns";
import { isNamed } from "../layout/shapes";
import type { Table } from "../layout/table";

export type Side = "defaulter" | "affected";

const DEFAULTER = /\b(?:default(?:er|ing)s?|from|source)\b/i;
const AFFECTED = /\b(?:affected|impacted|to|target)\b/i;
const ACROSS = /→|->|\b(?:col(?:umn)?s?|across)\b/i;
const DOWN = /↓|\b(?:rows?|down)\b/i;
/** "Defaulter → Affected" and "From To" name the rows first, as "Defaulter \ Affected" does. */
const PLAIN_PAIR = /^(\w+) ?(?:→|->|>| ) ?(\w+)$/;

export function otherSide(side: Side): Side {
  return side === "defaulter" ? "affected" : "defaulter";
}

/** What a matrix's first column lists, by the user's word or by its corner cell. null if neither is clear. */
export function sideOfRows(table: Table): Side | null {
  const [corner] = table.headers;
  for (const side of ["defaulter", "affected"] as const) {
    const hint = hintFor(table, side);
    if (hint && (columnOfLetters(hint) === corner.column || isNamed(corner, hint))) return side;
  }
  const text = textAt(table.grid, table.place.firstRow - 1, corner.column) || corner.text;
  const pair = PLAIN_PAIR.exec(text)?.slice(1);
  const parts = (pair?.every(sideNamedIn) ? pair : text.split(/[\\/,;|]/)).filter(
    (part) => DEFAULTER.test(part) || AFFECTED.test(part),
  );
  const directed = parts.filter((part) => ACROSS.test(part) !== DOWN.test(part));
  const sides = (directed.length > 0 ? directed : parts.slice(0, 1)).map((part) => {
    const side = sideNamedIn(part);
    return side && ACROSS.test(part) ? otherSide(side) : side;
  });
  return new Set(sides).size === 1 ? sides[0] : null;
}

function sideNamedIn(text: string): Side | null {
  if (DEFAULTER.test(text) === AFFECTED.test(text)) return null;
  return DEFAULTER.test(text) ? "defaulter" : "affected";
}
