import type { Parts } from "./parts";

const BY_PATH: readonly (readonly [RegExp, string])[] = [
  [/^xl\/charts\//, "charts"],
  [/^xl\/media\//, "pictures"],
  [/^xl\/pivotTables\//, "pivot tables"],
  [/^xl\/tables\//, "Excel tables (their cells stay)"],
  [/^xl\/(comments|threadedComments)/, "comments"],
  [/^xl\/vbaProject/, "macros"],
  [/^xl\/(externalLinks\/|connections)/, "links to other files"],
  [/^xl\/webextensions\//, "settings that add-ins saved in Excel"],
  [/^docMetadata\/|^docProps\/custom/, "sensitivity labels and document properties"],
];

const BY_ELEMENT = new Map([
  ["conditionalFormatting", "conditional formats"],
  ["dataValidation", "data validation"],
  ["autoFilter", "filters"],
  ["hyperlink", "hyperlinks"],
  ["sheetProtection", "protection"],
]);

/** What this file holds that the workbench neither shows nor saves. */
export function leftOutOf(parts: Parts): string[] {
  const found = new Set(BY_PATH.filter(([pattern]) => parts.paths(pattern).length > 0).map(([, what]) => what));
  const elements = new RegExp(`<(?:\\w+:)?(${[...BY_ELEMENT.keys()].join("|")})\\s`, "g");
  for (const path of parts.sheetPaths()) {
    for (const [, name] of parts.text(path).matchAll(elements)) found.add(BY_ELEMENT.get(name) ?? name);
  }
  return [...found];
}
