import type { Obligors } from "../../model/network";
import type { Basis } from "../../model/terms";
import type { Problem } from "../book";
import { sortIntoBuckets } from "../buckets";
import { a1, type CellAddress } from "../grid";
import { dropRows } from "../layout/rows";
import type { Table } from "../layout/table";
import type { Portfolio } from "../portfolio/portfolio";
import { defaultedPd } from "../values/pd";
import { percentText, quoted } from "../wording";
import { keepLinks, type PlacedLinks } from "./draft";
import { readLinkList } from "./list";
import { readLinkMatrix } from "./matrix";
import { PartnerFinder, UNKNOWN } from "./partners";

interface Settings {
  readonly basis: Basis;
  readonly floor: number;
}

/** The links that can act. null if there are none, or a problem was reported. */
export function readLinks(table: Table, portfolio: Portfolio | null, settings: Settings): PlacedLinks | null {
  const hasIds = portfolio !== null && portfolio.identity.indexOf !== null;
  const partners = hasIds ? new PartnerFinder(table, portfolio) : null;
  const read =
    table.place.shape === "matrix"
      ? readLinkMatrix(table, partners, hasIds ? portfolio.obligors.pd : null)
      : readLinkList(table, partners);
  if (!read || read.strength.length === 0 || !portfolio) return null;
  if (!hasIds) {
    const message = "Links name obligors by id, and the portfolio has no id column. Add one, or say which it is.";
    table.log.error(portfolio.table.corner, message, portfolio.table.remedy("column", "id"));
    return null;
  }
  const known = keepLinks(read, (link) => read.defaulter[link] !== UNKNOWN && read.affected[link] !== UNKNOWN);
  reportSelfLinksAndRepeats(table, known, portfolio.obligors);
  const links = dropIdleLinks(table, known, portfolio.obligors, settings);
  reportUnreachable(table, links, portfolio.obligors, settings);
  return links.strength.length > 0 ? links : null;
}

function cellOf(table: Table, { rows, columns }: PlacedLinks, link: number): CellAddress {
  return table.at(rows[link], columns[link]);
}

function reportSelfLinksAndRepeats(table: Table, links: PlacedLinks, { ids }: Obligors): void {
  const { defaulter, affected } = links;
  // Within one defaulter's links, the first link to each obligor shows up a second.
  const firstTo = new Int32Array(ids.length).fill(-1);
  const repeated = new Int32Array(defaulter.length).fill(-1);
  for (const link of sortIntoBuckets(defaulter, ids.length).members) {
    const first = firstTo[affected[link]];
    if (first >= 0 && defaulter[first] === defaulter[link]) repeated[link] = first;
    else firstTo[affected[link]] = link;
  }

  const [reportSelf, reportRepeat] = [table.log.series("error", "link"), table.log.series("error", "link")];
  repeated.forEach((first, link) => {
    if (defaulter[link] === affected[link]) {
      reportSelf(() => ({
        cell: cellOf(table, links, link),
        message: `${quoted(ids[defaulter[link]])} is linked to itself. Delete the link, or correct one of its ids.`,
      }));
    } else if (first >= 0) {
      reportRepeat(() => ({
        cell: cellOf(table, links, link),
        message:
          `The link from ${quoted(ids[defaulter[link]])} to ${quoted(ids[affected[link]])} ` +
          `is already in ${a1(cellOf(table, links, first))}. Keep one of them.`,
      }));
    }
  });
}

/** An obligor that has already defaulted neither spreads contagion nor feels it. */
function dropIdleLinks(table: Table, links: PlacedLinks, { ids, pd }: Obligors, { basis }: Settings): PlacedLinks {
  const report = table.log.series("warning", "link");
  const defaulted = defaultedPd(basis);
  const idleRows = new Set<number>();
  const acting = keepLinks(links, (link) => {
    const obligor = pd[links.defaulter[link]] === defaulted ? links.defaulter[link] : links.affected[link];
    if (pd[obligor] !== defaulted) return true;
    report(() => ({
      cell: cellOf(table, links, link),
      message: `${quoted(ids[obligor])} has already defaulted, so this link was left out.`,
    }));
    idleRows.add(links.rows[link]);
    return false;
  });
  if (table.place.shape === "list" && idleRows.size > 0)
    dropRows(table, (row) => (idleRows.has(row) ? "link with a defaulted obligor" : null));
  return acting;
}

/** Reports the links that no finite coupling can meet. */
function reportUnreachable(table: Table, links: PlacedLinks, { ids, pd }: Obligors, { basis, floor }: Settings): void {
  if (links.measure === "coupling") return;
  const isMultiple = links.measure === "pdMultiple";
  const least = basis === "theta" ? 0 : floor;
  const [reportImmune, reportZero, reportCertain] = [0, 1, 2].map(() => table.log.series("error", "link"));
  const floorRemedy: Pick<Problem, "remedy"> = basis === "theta" ? {} : { remedy: { kind: "floor" } };

  links.strength.forEach((strength, link) => {
    // A ϑ gives its PD only with ρ, so the calibration checks a multiple of it.
    const own = basis === "theta" ? NaN : Math.max(pd[links.affected[link]], least);
    const target = isMultiple ? strength * own : Math.max(strength, least);
    const name = (): string => quoted(ids[links.affected[link]]);
    const at = (message: string): Omit<Problem, "level"> => ({ cell: cellOf(table, links, link), message });
    if (own === 0) {
      reportImmune(() => ({
        ...at(`${name()} has a PD of 0, which no partner's default can change. Give it a PD, or set a floor.`),
        ...floorRemedy,
      }));
    } else if (isMultiple && strength <= 0) {
      reportZero(() =>
        at(`The PD multiple ${strength} is not above 0. For a competitor, enter a multiple between 0 and 1.`),
      );
    } else if (target === 0) {
      reportZero(() => ({
        ...at(
          "A conditional PD of 0 cannot be met. Enter a small PD or set a floor; if there is no link, delete the row.",
        ),
        ...floorRemedy,
      }));
    } else if (target >= 1 && isMultiple) {
      reportCertain(() =>
        at(`${strength} times the ${percentText(own)} PD of ${name()} is 100% or more. Enter a smaller multiple.`),
      );
    } else if (target >= 1) {
      reportCertain(() => at("A conditional PD of 100% cannot be met. For an all but certain default, enter 99.9%."));
    }
  });
}
