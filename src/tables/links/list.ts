import type { LinkMeasure } from "../../model/network";
import { cellAt } from "../layout/cells";
import {
  chooseColumn,
  describeColumn,
  hintFor,
  holdsAnything,
  reportMissingColumn,
  requireColumn,
} from "../layout/columns";
import type { Header } from "../layout/header";
import { dropRows, isWithinLimit, selectRows, SUMMARY_LABEL, TOTAL } from "../layout/rows";
import type { Table } from "../layout/table";
import { MAX_LINKS } from "../limits";
import { mergedField } from "../portfolio/merges";
import { cellText, isBlank } from "../text";
import { reportMissing } from "../values/checked";
import { listed } from "../wording";
import { MEASURES, readStrengths, type PlacedLinks } from "./draft";
import { UNKNOWN, type PartnerFinder } from "./partners";

/** One link a row. Without a portfolio to find partners in, the values are still checked. */
export function readLinkList(table: Table, partners: PartnerFinder | null): PlacedLinks | null {
  const defaulter = requireColumn(table, "defaulter");
  const affected = requireColumn(table, "affected");
  const strength = chooseStrength(table);
  if (!defaulter || !affected || !strength) return null;

  selectRows(table, { labels: [defaulter, affected], measures: [strength.header] });
  dropRows(table, (row) => (isTotal(table, row, defaulter, affected) ? TOTAL : null));
  if (!isWithinLimit(table, table.rows.length, MAX_LINKS, "link")) return null;

  const find = (role: "defaulter" | "affected", header: Header): Uint32Array =>
    partners?.find(mergedField(table, role, header)) ?? new Uint32Array(table.rows.length).fill(UNKNOWN);
  const ends = { defaulter: find("defaulter", defaulter), affected: find("affected", affected) };
  const field = table.field(strength.measure, strength.header);
  const { values, isEmpty } = readStrengths(table, field);
  reportMissing(table, field, isEmpty);
  const columns = new Uint32Array(table.rows.length).fill(strength.header.column);
  return { ...ends, measure: strength.measure, strength: values, rows: Uint32Array.from(table.rows), columns };
}

function isTotal({ grid, place }: Table, row: number, defaulter: Header, affected: Header): boolean {
  const [from, to] = [cellAt(grid, row, defaulter.column), cellAt(grid, row, affected.column)];
  if (!isBlank(from) && !isBlank(to)) return false;
  return [from, to, cellAt(grid, row, place.left)].some((cell) => SUMMARY_LABEL.test(cellText(cell)));
}

function chooseStrength(table: Table): { measure: LinkMeasure; header: Header } | null {
  const named = MEASURES.filter((measure) => hintFor(table, measure));
  const found = (named.length > 0 ? named : MEASURES).flatMap((measure) => {
    const header = chooseColumn(table, measure);
    return header ? { measure, header } : [];
  });
  const filled = found.filter(({ header }) => holdsAnything(table, header));
  const [chosen, rival] = filled.length > 0 ? filled : found.slice(0, 1);
  for (const { header } of found) if (header !== chosen.header) table.release(header);
  if (rival) {
    const choices = listed(filled, ({ header }) => describeColumn(header), "or");
    const message = `The strength of the links could be ${choices}. Say which column to use.`;
    table.log.error(table.headerCell(rival.header), message, table.remedy("column", chosen.measure));
  }
  if (!chosen && named.length === 0)
    reportMissingColumn(table, "conditionalPd", "a conditional PD, a PD multiple or a coupling");
  return chosen ?? null;
}
