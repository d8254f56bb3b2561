import type { Links } from "../../model/network";
import type { RunInput } from "../../run/run";
import type { Calibration, LinkCheck } from "../../simulation/result";
import { a1, type CellAddress } from "../../tables/grid";
import { COUPLING_SENTENCE } from "../calibration";
import { linkCheckFields, linkCheckSentence } from "../checks";
import { formatCount, FORMATS } from "../format";
import { addList, numberField, textField, widthsOf, type Field } from "../listing";
import { reference } from "../names";
import { Page } from "../page";
import { largestFirst } from "../plots";
import type { Sheet, SheetValue, Span } from "../sheet";
import { PD_NAMES } from "../wording";
import {
  addSourceNotice,
  blocksOf,
  cellOf,
  follow,
  MAX_LIVE_ROWS,
  sourceOf,
  sourceStatus,
  spilledColumn,
  statusField,
  type Source,
} from "./cells";
import { factorOf, floorOf, optionsText } from "./terms";

/** Below the title, a paragraph, the source notice and the header. */
const FIRST_ROW = 4;
const COLUMNS = { coupling: 2, pd: 3, conditionalPd: 4, pdMultiple: 5 } as const;

export interface LiveLinks {
  readonly input: RunInput;
  readonly links: Links;
  readonly calibration: Calibration;
  readonly checks: readonly LinkCheck[];
  /** By factor. */
  readonly rhoCells: readonly CellAddress[];
  /** By obligor: a reference to the cell with its PD. */
  readonly pdCells: ReadonlyMap<number, string>;
}

/** Defaulter, affected and J_ij on the sheet of links, as CREDIT.NETWORKSTATS takes them. */
export function linkColumns(sheet: string, linkCount: number): string {
  return reference({ sheet, row: FIRST_ROW, column: 0, rowCount: linkCount, columnCount: 3 });
}

export function liveLinkSheet(name: string, live: LiveLinks): Sheet {
  const linkCount = live.links.defaulter.length;
  const listed = listedLinks(live);
  const body = { row: FIRST_ROW, column: 0, rowCount: listed.length, columnCount: 1 };
  const own = linkFields(live, listed, body);
  const fields = [...own, ...linkCheckFields(live.checks)];

  const page = Page.generated(name, widthsOf(fields), "link strengths as live formulas");
  const sentences = [COUPLING_SENTENCE];
  if (live.checks.length > 0) sentences.push(linkCheckSentence(live.checks, linkCount));
  if (listed.length < linkCount) {
    sentences.unshift(
      `This list is cut: it shows the ${formatCount(listed.length)} strongest links, of ${formatCount(linkCount)}.`,
    );
  }
  page.paragraph(sentences.join(" "));
  addSourceNotice(page, { ...body, column: own.length - 1 });
  addList(page, fields, listed, { freeze: true });
  return page.toSheet();
}

/** In the order of their table, but with those of one factor together, so that few calls cover them. */
function listedLinks({ input, links, calibration }: LiveLinks): number[] {
  function rank(link: number): number {
    const affected = links.affected[link];
    return Number.isFinite(calibration.theta[affected])
      ? factorOf(input.reading.book, affected)
      : Number.MAX_SAFE_INTEGER;
  }
  return largestFirst(calibration.coupling.map(Math.abs), MAX_LIVE_ROWS).sort((a, b) => rank(a) - rank(b) || a - b);
}

function linkFields(live: LiveLinks, listed: readonly number[], body: Span): Field<number>[] {
  const { input, links, calibration } = live;
  const { book, tables } = input.reading;
  const positions = new Map(listed.map((link, position) => [link, position]));
  const solved = solvedColumn(live, listed, body);

  function rowOf(link: number): number {
    return body.row + (positions.get(link) ?? 0);
  }
  function source(link: number): Source | null {
    if (!Number.isFinite(calibration.theta[links.affected[link]])) return null;
    const found = sourceOf(tables.links, links.measure, book.linkRows[link]);
    return found && { ...found, cell: { ...found.cell, column: book.linkColumns[link] } };
  }
  function given(link: number): SheetValue {
    return follow(source(link), links.strength[link]);
  }
  function conditionalPd(link: number): SheetValue {
    if (links.measure === "conditionalPd") return given(link);
    if (links.measure === "coupling") return solved(link);
    const row = rowOf(link);
    return { formula: `=${a1({ row, column: COLUMNS.pd })}*${a1({ row, column: COLUMNS.pdMultiple })}` };
  }
  function usualPd(link: number): SheetValue {
    const affected = links.affected[link];
    const cell = live.pdCells.get(affected);
    if (!cell || !Number.isFinite(calibration.theta[affected])) return calibration.pd[affected];
    const floor = floorOf(input.settings);
    return { formula: floor > 0 ? `=MAX(${cell},${floor})` : `=${cell}` };
  }
  function status(link: number): SheetValue {
    const roles = tables.links?.layout === "list" ? (["defaulter", "affected"] as const) : [];
    const labels = roles.map((role) => cellOf(tables.links, role, book.linkRows[link]));
    return sourceStatus(source(link), labels, rowOf(link));
  }

  return [
    textField("Defaulter", book.obligors.ids, (link) => links.defaulter[link]),
    textField("Affected", book.obligors.ids, (link) => links.affected[link]),
    numberField("Strength (J_ij)", FORMATS.parameter, links.measure === "coupling" ? given : solved),
    numberField(`Usual ${PD_NAMES[input.settings.basis]}`, FORMATS.pd, usualPd),
    numberField("PD if this partner defaults", FORMATS.pd, conditionalPd),
    ...(links.measure === "pdMultiple" ? [numberField("PD multiple", FORMATS.decimal, given)] : []),
    statusField(status),
  ];
}

/** By link, the cell of the column that a CREDIT function works out: J_ij, or the conditional PD where J_ij is given. */
function solvedColumn(live: LiveLinks, listed: readonly number[], body: Span): (link: number) => SheetValue {
  const { input, links, calibration, rhoCells } = live;
  const rhos = listed.map((link) => {
    const affected = links.affected[link];
    const canDefault = Number.isFinite(calibration.theta[affected]);
    return canDefault ? reference(rhoCells[factorOf(input.reading.book, affected)]) : null;
  });
  const [name, column, values] =
    links.measure === "coupling"
      ? (["CONDPD", COLUMNS.coupling, calibration.conditionalPd] as const)
      : (["COUPLING", COLUMNS.conditionalPd, calibration.coupling] as const);
  const options = optionsText(input.settings);
  const calls = spilledColumn(name, { body, inputs: [COLUMNS.pd, column], blocks: blocksOf(rhos), options });
  const cells = new Map(listed.map((link, row) => [link, rhos[row] === null ? values[link] : calls[row]]));
  return (link) => cells.get(link) ?? null;
}
