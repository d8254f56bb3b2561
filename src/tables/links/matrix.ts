import type { LinkMeasure } from "../../model/network";
import { columnLetters } from "../grid";
import { textAt } from "../layout/cells";
import { columnOfLetters, hintFor } from "../layout/columns";
import { dropRows, isWithinLimit, selectRows, SUMMARY_LABEL, TOTAL } from "../layout/rows";
import { isNamed } from "../layout/shapes";
import type { Table } from "../layout/table";
import { MAX_LINKS } from "../limits";
import { cellText, looseKey } from "../text";
import { keepLinks, readStrengths, type PlacedLinks } from "./draft";
import { UNKNOWN, type PartnerFinder } from "./partners";

type Side = "defaulter" | "affected";

/** A square table with an obligor for each row and column. A blank, a dash or 0 is no link. */
export function readLinkMatrix(
  table: Table,
  partners: PartnerFinder | null,
  ownPd: Float64Array | null,
): PlacedLinks | null {
  const { grid, place } = table;
  const [corner, ...rest] = table.headers;
  const across = rest.filter(({ label }) => label !== "");
  const ids = across.filter(({ label }, i) => i < across.length - 1 || !isMargin(table, label));
  selectRows(table, { labels: [corner], measures: ids, mayBeEmpty: true });
  const heads = new Set(ids.map(({ label }) => looseKey(label)));
  dropRows(table, (row) => {
    const label = textAt(grid, row, corner.column);
    if (heads.has(looseKey(label))) return null;
    if (SUMMARY_LABEL.test(label)) return TOTAL;
    return ids.every(({ column }) => textAt(grid, row, column) === "") ? "heading or note" : null;
  });
  if (!isWithinLimit(table, table.rows.length * ids.length, 2 * MAX_LINKS, "cell")) return null;

  const measure = measureOf(corner.text);
  const field = table.matrixField(measure, ids, { ...ids[0], text: corner.text, unit: corner.unit ?? ids[0].unit });
  const ownCells = ids.map(({ label }) => looseKey(label));
  const rowKeys = table.rows.map((row) => looseKey(textAt(grid, row, corner.column)));
  const isDiagonal = (i: number): boolean => rowKeys[Math.floor(i / ids.length)] === ownCells[i % ids.length];
  // A 1 or an "x" on the diagonal is no link, and must not sway the choice of unit.
  const cells = field.cells.map((cell, i) =>
    isDiagonal(i) && /^(?:1|1[.,]0+|100 ?%?|x|n\/?a)$/i.test(cellText(cell)) ? null : cell,
  );
  const { values, isEmpty } = readStrengths(table, { ...field, cells });

  const rowSide = sideOfRows(table);
  const down = partners?.find(table.field(rowSide ?? "defaulter", corner));
  const along = partners?.find({
    role: rowSide === "affected" ? "defaulter" : "affected",
    header: corner,
    cells: ids.map(({ label }) => label),
    at: (i) => table.at(place.firstRow - 1, ids[i].column),
  });
  const byCell = (value: (row: number, column: number) => number): Uint32Array =>
    new Uint32Array(values.length).map((_, i) => value(Math.floor(i / ids.length), i % ids.length));
  const [fromRows, fromColumns] = [
    byCell((row) => down?.[row] ?? UNKNOWN),
    byCell((_, column) => along?.[column] ?? UNKNOWN),
  ];
  const [defaulter, affected] = rowSide === "affected" ? [fromColumns, fromRows] : [fromRows, fromColumns];
  const all = {
    measure,
    defaulter,
    affected,
    strength: values,
    rows: byCell((row) => table.rows[row]),
    columns: byCell((_, column) => ids[column].column),
  };
  const isOwnPd = (i: number): boolean =>
    isDiagonal(i) && (!ownPd || Math.abs(values[i] / ownPd[affected[i]] - 1) < 0.01);
  const links = keepLinks(all, (i) => !isEmpty(i) && values[i] !== 0 && !isOwnPd(i));

  if (rowSide) table.use(rowSide, corner);
  if (!rowSide && !isSymmetric(links)) {
    const message =
      `Nothing says whether column ${columnLetters(corner.column)} of this matrix lists the defaulters or the obligors they affect. ` +
      'Type "Defaulter \\ Affected" or "Affected \\ Defaulter" in this cell, or say which that column is.';
    table.log.error(table.corner, message, table.remedy("column", "defaulter"));
    return null;
  }
  const reading =
    rowSide === "affected" ? "each column's default bears on the rows" : "each row's default bears on the columns";
  table.log.note(table.corner, `The links are a matrix in which ${reading}. A blank or 0 is no link.`);
  return isWithinLimit(table, links.strength.length, MAX_LINKS, "link") ? links : null;
}

/** A last column of totals, unless a firm of that name has a row above the last. */
function isMargin({ grid, place }: Table, label: string): boolean {
  if (!SUMMARY_LABEL.test(label)) return false;
  for (let row = place.firstRow; row < place.bottom; row++) if (textAt(grid, row, place.left) === label) return false;
  return true;
}

function measureOf(corner: string): LinkMeasure {
  if (/multipl/i.test(corner)) return "pdMultiple";
  return /coupling|\bj_?ij\b/i.test(corner) ? "coupling" : "conditionalPd";
}

/** What the first column lists: by the user's word, or by which of the two the corner cell names first. */
function sideOfRows(table: Table): Side | null {
  const [corner] = table.headers;
  for (const side of ["defaulter", "affected"] as const) {
    const hint = hintFor(table, side);
    if (hint && (columnOfLetters(hint) === corner.column || isNamed(corner, hint))) return side;
  }
  const text = textAt(table.grid, table.place.firstRow - 1, corner.column) || corner.text;
  const sides = [...text.matchAll(/\b(?:(default(?:er|ing)s?|from|source)|affected|impacted|to|target)\b/gi)];
  if (sides.length === 0) return null;
  const first = sides[0][1] ? "defaulter" : "affected";
  // In "Defaulter → / Affected ↓" or "columns: defaulter", the side named first runs across.
  const direction = /([→>]|col|across)|[↓]|row|down/i.exec(text.replace(/^\w+ ?(?:→|->|>) ?\w+$/, ""));
  return direction?.[1] ? (first === "defaulter" ? "affected" : "defaulter") : first;
}

function isSymmetric({ defaulter, affected, strength }: PlacedLinks): boolean {
  const strengths = new Map<string, number>();
  strength.forEach((value, link) => strengths.set(`${defaulter[link]} ${affected[link]}`, value));
  return strength.every(
    (value, link) =>
      defaulter[link] === UNKNOWN || Object.is(strengths.get(`${affected[link]} ${defaulter[link]}`), value),
  );
}
