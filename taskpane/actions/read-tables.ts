import { InputError } from "../../src/errors";
import type { Workbook } from "../../src/hosts/workbook";
import { loadTables, locateTables } from "../../src/run/load";
import type { TableAreas } from "../../src/run/places";
import type { Settings } from "../../src/simulation/settings";
import { TABLE_KINDS, type Hints, type Problem, type TableKind } from "../../src/tables/book";
import { describePlace, type Area } from "../../src/tables/grid";
import type { PaneHost } from "../host";
import type { Pins } from "../state/saved";
import type { Tables } from "../state/state";

/** All that decides how the workbook is read. */
export interface ReadRequest {
  readonly pins: Pins;
  readonly hints: Hints;
  readonly settings: Pick<Settings, "basis" | "floor">;
}

/** Finds the tables that are not pinned, afresh, so that added rows count, and reads them all. */
export async function readTables(host: PaneHost, { pins, hints, settings }: ReadRequest): Promise<Tables> {
  const { workbook, startThread } = host;
  const isAllPinned = TABLE_KINDS.every((kind) => kind in pins);
  const located = isAllPinned ? { found: {}, problems: [] } : await locateTables(workbook, startThread, hints);
  const areas = presentAreas({ ...located.found, ...pins });
  const open = located.problems.filter(({ remedy }) => !(remedy?.kind === "table" && remedy.table in pins));
  const problems = [...open, ...(await rowsLeftOut(workbook, pins))];
  if (!areas.portfolio) return { areas, reading: { book: null, tables: {}, problems } };

  const reading = await loadTables(workbook, areas, hints, settings, startThread);
  const book = problems.some(({ level }) => level === "error") ? null : reading.book;
  return { areas, reading: { book, tables: reading.tables, problems: [...problems, ...reading.problems] } };
}

export function presentAreas(pins: Pins): TableAreas {
  return Object.fromEntries(Object.entries(pins).filter(([, area]) => area));
}

/** A pinned range does not grow with its table, so say when the table runs on below it. */
async function rowsLeftOut(workbook: Workbook, pins: Pins): Promise<Problem[]> {
  const sheets = await workbook.sheets();
  const problems: Problem[] = [];
  for (const [kind, area] of Object.entries(presentAreas(pins)) as [TableKind, Area][]) {
    const sheet = sheets.find(({ name }) => name === area.sheet);
    if (!sheet) throw new InputError(`The sheet “${area.sheet}”, chosen for the ${kind}, was renamed or deleted.`);
    const below = { ...area, row: area.row + area.rowCount, rowCount: 1 };
    if (!sheet.used || below.row >= sheet.used.row + sheet.used.rowCount) continue;
    const { cells } = await workbook.read(below);
    if (!cells.flat().some((cell) => cell !== null && cell !== "")) continue;
    problems.push({
      level: "warning",
      cell: { sheet: area.sheet, row: below.row, column: below.column },
      message: `The rows from here on are outside ${describePlace(area)}, the range chosen for the ${kind}, and are left out. If they belong to it, select the table again.`,
    });
  }
  return problems;
}
