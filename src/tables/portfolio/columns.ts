import type { Basis } from "../../model/terms";
import { cellAt } from "../layout/cells";
import { candidatesFor, chooseColumn, describeColumn, hintFor, rankOf, reportMissingColumn } from "../layout/columns";
import type { Header } from "../layout/header";
import type { Table } from "../layout/table";
import { ID_RANK } from "../layout/vocabulary";
import { isBlank } from "../text";
import { choosePdColumn, reportMissingPdColumn, type PdColumn } from "../values/pd";

export interface PortfolioColumns {
  readonly id: Header | null;
  readonly name: Header | null;
  readonly pd: PdColumn | null;
  readonly rating: Header | null;
  readonly sector: Header | null;
  readonly loss: Header | null;
  readonly ead: Header | null;
  readonly lgd: Header | null;
  readonly recovery: Header | null;
  readonly lgdSd: Header | null;
}

/** Decides what each column is. null if the table lacks a PD or an amount. */
export function choosePortfolioColumns(table: Table, basis: Basis, usesSectors: boolean): PortfolioColumns | null {
  const pd = choosePdColumn(table, basis);
  const rating = chooseColumn(table, "rating", pd === null || leavesPdsToRatings(table, pd.header));
  const sector = chooseColumn(table, "sector", usesSectors);
  const amounts = chooseAmounts(table);
  const identity = chooseIdentity(table);
  if (!pd && !rating) reportMissingPdColumn(table, "a PD or a rating");
  if (!amounts.loss && !amounts.ead) reportMissingColumn(table, "ead", "an exposure or a loss");
  return (pd ?? rating) && (amounts.loss ?? amounts.ead) ? { ...identity, ...amounts, pd, rating, sector } : null;
}

function leavesPdsToRatings(table: Table, pd: Header): boolean {
  const { grid, place } = table;
  const ratings = candidatesFor(table, "rating");
  for (let row = place.firstRow; row <= place.bottom && ratings.length > 1; row++) {
    if (isBlank(cellAt(grid, row, pd.column)) && ratings.some(({ column }) => !isBlank(cellAt(grid, row, column))))
      return true;
  }
  return false;
}

/** Where the user has named one way to the loss, the other is not looked for. */
function chooseAmounts(table: Table): Pick<PortfolioColumns, "loss" | "ead" | "lgd" | "recovery" | "lgdSd"> {
  const named = (role: "loss" | "ead" | "lgd" | "recovery"): boolean => Boolean(hintFor(table, role));
  const byLoss = named("loss");
  const byLgd = !byLoss && (named("lgd") || named("recovery"));
  const loss = byLgd ? null : chooseColumn(table, "loss");
  return {
    loss,
    ead: chooseColumn(table, "ead"),
    lgd: byLoss || (named("recovery") && !named("lgd")) ? null : chooseColumn(table, "lgd"),
    recovery: byLoss || named("lgd") ? null : chooseColumn(table, "recovery"),
    lgdSd: chooseColumn(table, "lgdSd"),
  };
}

function chooseIdentity(table: Table): Pick<PortfolioColumns, "id" | "name"> {
  const [best] = candidatesFor(table, "id");
  // Loans are not obligors: where only loans are numbered, their borrower's name tells which default together.
  const nameIsId = hintFor(table, "id") === undefined && (!best || rankOf(table, best) === ID_RANK.loanKey);
  const asId = nameIsId ? chooseColumn(table, "name") : null;
  if (asId) {
    table.use("id", asId);
    const message = `Obligors are told apart by ${describeColumn(asId)}: rows with one name default together.`;
    table.log.note(table.headerCell(asId), message, table.remedy("column", "id"));
    return { id: asId, name: null };
  }
  const id = chooseColumn(table, "id");
  const firm = candidatesFor(table, "id").find((header) => rankOf(table, header) === ID_RANK.firm);
  const name = chooseColumn(table, "name", false) ?? (hintFor(table, "name") === undefined ? (firm ?? null) : null);
  if (name) table.use("name", name);
  if (id) table.use("id", id);
  return { id, name };
}
