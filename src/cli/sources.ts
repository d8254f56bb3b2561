import { basename } from "node:path";
import { InputError } from "../errors";
import { sheetToGrid } from "../hosts/file/workbook";
import { sameName } from "../hosts/sheet-names";
import { splitAssignment } from "../run/hints";
import { keyword, oneOf } from "../run/option-readers";
import { parsePlace, wholeSheet, type TableAreas } from "../run/places";
import { sampleSheets } from "../sample/sample";
import { TABLE_KINDS, type Hints, type Problem, type TableKind } from "../tables/book";
import { findTables } from "../tables/find";
import type { Area, Grid } from "../tables/grid";
import { readGrids } from "./files";
import type { RunFlags } from "./flags";

export const SIDE_TABLES = ["ratings", "links", "sectors"] as const;

export interface Sources {
  /** The sheets of all the files, under names that differ. */
  readonly grids: Grid[];
  readonly areas: TableAreas;
  readonly problems: Problem[];
}

/** Reads the files and says where each table is: by --table, else in its own file, else as recorded, else as found. */
export async function gatherSources(
  file: string | undefined,
  flags: RunFlags,
  hints: Hints,
  recorded?: TableAreas,
): Promise<Sources> {
  const grids = file === undefined ? sampleSheets([]).map(sheetToGrid) : await readGrids(file);
  const named = namedPlaces(flags.table ?? []);
  const main = locate(grids, "portfolio", hints);
  const usable =
    recorded && Object.values(recorded).every((area) => grids.some(({ sheet }) => sameName(sheet, area.sheet)));
  const areas = usable && !grids[0]?.textFile ? { ...recorded } : main.areas;
  const settled = new Set<TableKind>(areas === main.areas ? named.keys() : TABLE_KINDS);
  const problems: Problem[] = [];

  for (const kind of SIDE_TABLES) {
    const path = flags[kind];
    if (path === undefined) continue;
    const own = (await readGrids(path)).map((grid) => renamed(grid, path, grids));
    grids.push(...own);
    settled.add(kind);
    if (named.has(kind)) continue;
    const side = locate(own, kind, hints);
    if (!side.areas[kind])
      throw new InputError(`--${kind}: ${path} has no ${kind} table. Name its place with --table ${kind}=SHEET.`);
    areas[kind] = side.areas[kind];
    problems.push(...side.problems.filter((problem) => tableAsked(problem) === kind));
  }

  for (const [kind, area] of named) {
    if (area) areas[kind] = area;
    else delete areas[kind];
  }
  problems.push(...main.problems.filter((problem) => !settled.has(tableAsked(problem) as TableKind)));
  return { grids, areas, problems };
}

function tableAsked({ remedy }: Problem): TableKind | undefined {
  return remedy?.kind === "table" ? remedy.table : undefined;
}

/** A file of one sheet is taken whole as the table that it was given as, unless it holds several. */
function locate(grids: readonly Grid[], kind: TableKind, hints: Hints): { areas: TableAreas; problems: Problem[] } {
  const { found, problems } = findTables(grids, hints);
  const several = found[kind] !== undefined && (Object.keys(found).length > 1 || problems.length > 0);
  return grids.length === 1 && !several
    ? { areas: { [kind]: allOf(grids[0]) }, problems: [] }
    : { areas: found, problems };
}

function allOf({ sheet, row, column, cells }: Grid): Area {
  return { ...wholeSheet(sheet), row, column, rowCount: Math.max(cells.length, 1) };
}

function renamed(grid: Grid, path: string, taken: readonly Grid[]): Grid {
  const free = (name: string): boolean => !taken.some(({ sheet }) => sameName(sheet, name));
  const candidates = [grid.sheet, `[${basename(path)}]${grid.sheet}`, `[${path}]${grid.sheet}`];
  return { ...grid, sheet: candidates.find(free) ?? `[${path} ${taken.length}]${grid.sheet}` };
}

function namedPlaces(texts: readonly string[]): Map<TableKind, Area | null> {
  return new Map(
    texts.map((text) => {
      const [kind, place] = splitAssignment(text) ?? [];
      if (!place) throw new InputError("--table: write it as links=Sheet2 or links=Sheet2!B4:D90.");
      return [oneOf(TABLE_KINDS)(kind, "--table"), keyword(place) === "none" ? null : parsePlace(place)];
    }),
  );
}
