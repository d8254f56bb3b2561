import { isStoredFormula, type DefinedName, type StoredSheet } from "../../file/xlsx/book";
import {
  attribute,
  contentOf,
  find,
  findAll,
  mapAll,
  withAttributes,
  withChild,
  withContent,
} from "../../file/xlsx/markup";
import { BookWriter } from "../../file/xlsx/package";
import { Parts } from "../../file/xlsx/parts";
import { printNames } from "../../file/xlsx/print";
import { BEFORE_NAMES, nameXml, tabsOf, withNames, workbookPath, type Tab } from "../../file/xlsx/tabs";
import { sameName } from "../../sheet-names";
import type { XlsxBook } from "../open/source-book";
import type { CellEdit } from "./cell-edits";
import type { EditedBook } from "./edited-book";
import { rowEdits, withLayout } from "./layout-edits";
import { withCells } from "./patch-cells";
import { SheetNames } from "./sheet-names";

/** The file that was opened, with the user's edits patched in and the new sheets added. `edits` is by sheet of `book`. */
export function patchBook(source: XlsxBook, book: EditedBook, edits: readonly (readonly CellEdit[])[]): Uint8Array {
  const parts = new Parts(source.bytes);
  const path = workbookPath(parts);
  const writer = new BookWriter(parts);
  const tabs = tabsOf(parts);
  const sheetNames = new SheetNames(source, book);
  const placeOf = (origin: number): number => book.sheets.findIndex((sheet) => sheet.origin === origin);
  const removed = tabs.filter((_, origin) => placeOf(origin) < 0);
  for (const { id } of removed) parts.unlink(path, id);
  sheetNames.applyTo(parts);

  const names = nameEdits(source, book, placeOf, sheetNames);
  const inputsChanged =
    sheetNames.anyGone ||
    names.set.length + names.unset.length > 0 ||
    edits.some((cells) => cells.some(({ typed }) => typed !== undefined));
  // Unless an input has changed, the file's own results stand: Excel calculated them.
  const newResults = inputsChanged || source.sheets.some(lacksResults);

  const listed = book.sheets.map((sheet, index) => {
    if (sheet.origin === undefined) return writer.addSheet(sheet);
    const [tab, before] = [tabs[sheet.origin], source.sheets[sheet.origin]];
    const cells = newResults
      ? edits[index]
      : edits[index].flatMap(({ row, column, restyled }) => (restyled ? { row, column, restyled } : []));
    if (tab.kind === "worksheet") {
      parts.edit(tab.path, (xml) => withCells(withLayout(xml, before, sheet), cells, rowEdits(before, sheet), writer));
    }
    return tabXml(tab, before, sheet);
  });

  parts.edit(path, (xml) => {
    const own = findAll(find(xml, "definedNames"), "definedName");
    const defined = [...patchedNames(own, names, placeOf), ...addedPrintNames(book)];
    if (defined.join() !== own.join()) xml = withNames(xml, defined);
    xml = mapAll(xml, "sheets", (list) =>
      findAll(list, "sheet").join() === listed.join() ? list : withContent(list, listed.join("")),
    );
    xml = mapAll(xml, "workbookView", (view) => withActiveTab(view, book, placeOf));
    if (!inputsChanged) return xml;
    const calculation = withAttributes(find(xml, "calcPr") ?? "<calcPr/>", { fullCalcOnLoad: true });
    return withChild(xml, "calcPr", calculation, [...BEFORE_NAMES, "definedNames"]);
  });
  // It lists the cells that hold formulas, and Excel makes it anew.
  const chain = parts.links(path).find(({ kind }) => kind === "calcChain");
  if (chain && (inputsChanged || removed.length > 0)) parts.unlink(path, chain.id);
  return writer.finish(book).bytes();
}

function lacksResults({ rows }: StoredSheet): boolean {
  return rows.some((values) => values.some((value) => isStoredFormula(value) && value.value === null));
}

function tabXml({ markup }: Tab, before: StoredSheet, { name, hidden }: StoredSheet): string {
  return withAttributes(markup, {
    ...(name !== before.name && { name }),
    ...(Boolean(hidden) !== Boolean(before.hidden) && { state: hidden && "hidden" }),
  });
}

function withActiveTab(view: string, { sheets }: EditedBook, placeOf: (origin: number) => number): string {
  const before = Number(attribute(view, "activeTab") ?? 0);
  const place = placeOf(before);
  const activeTab = place >= 0 && !sheets[place].hidden ? place : sheets.findIndex(({ hidden }) => !hidden);
  const scrolled = Number(attribute(view, "firstSheet") ?? 0) >= sheets.length;
  return activeTab === before && !scrolled ? view : withAttributes(view, { activeTab, firstSheet: false });
}

/** The names that the user has defined or changed, and those that they have deleted. Their sheets are those of now. */
interface NameEdits {
  readonly set: readonly DefinedName[];
  readonly unset: readonly DefinedName[];
}

function isName(name: string, sheet: number | undefined): (other: DefinedName) => boolean {
  return (other) => sameName(other.name, name) && other.sheet === sheet;
}

function nameEdits(
  source: XlsxBook,
  book: EditedBook,
  placeOf: (origin: number) => number,
  sheetNames: SheetNames,
): NameEdits {
  // The file knows a table's name from the table.
  const isOwn = ({ name }: DefinedName): boolean => !source.tables.some((table) => sameName(table.name, name));
  const before = (source.names ?? [])
    .filter(isOwn)
    .map((name) => ({ ...name, sheet: name.sheet === undefined ? undefined : placeOf(name.sheet) }));
  const after = (book.names ?? []).filter(isOwn);
  return {
    set: after.filter(({ name, sheet, refersTo }) => {
      const old = before.find(isName(name, sheet));
      return !old || !sheetNames.became(old.refersTo, refersTo);
    }),
    unset: before.filter(({ name, sheet }) => sheet !== -1 && !after.some(isName(name, sheet))),
  };
}

function patchedNames(
  own: readonly string[],
  { set, unset }: NameEdits,
  placeOf: (origin: number) => number,
): string[] {
  const added = new Set(set);
  const kept = own.flatMap((markup) => {
    const origin = attribute(markup, "localSheetId");
    const sheet = origin === undefined ? undefined : placeOf(Number(origin));
    const matches = isName(attribute(markup, "name") ?? "", sheet);
    if (sheet === -1 || unset.some(matches)) return [];
    const placed = withAttributes(markup, { localSheetId: sheet });
    const changed = set.find(matches);
    return changed && added.delete(changed) ? withContent(placed, contentOf(nameXml(changed))) : placed;
  });
  return [...kept, ...[...added].map(nameXml)];
}

function addedPrintNames({ sheets }: EditedBook): string[] {
  return sheets.flatMap((sheet, index) => (sheet.origin === undefined ? printNames(sheet, index) : [])).map(nameXml);
}
