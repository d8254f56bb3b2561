import { sameName } from "./sheet-names";

/** Text in double quotes, or a sheet name in single ones: neither is code. */
const QUOTED = /("(?:[^"]|"")*"|'(?:[^']|'')*')/;
/** Text, to be passed over; or a sheet name before its "!", quoted or bare. */
const SHEET_PREFIX = /"(?:[^"]|"")*"|'((?:[^']|'')*)'!|(?<![\]#\p{L}\p{N}_.])([\p{L}\p{N}_.]+)!/gu;

/** Changes the parts of a formula that lie outside quotes. */
export function mapCode(formula: string, change: (code: string) => string): string {
  const parts = formula.split(QUOTED);
  return parts.map((part, index) => (index % 2 === 0 ? change(part) : part)).join("");
}

/** The formula without its quoted parts. */
export function codeOf(formula: string): string {
  const parts = formula.split(QUOTED);
  return parts.filter((_, index) => index % 2 === 0).join("");
}

export function callsCredit(formula: string): boolean {
  return /(?<![\w.])CREDIT\.\w+\(/i.test(codeOf(formula));
}

/** Points references at other sheets. `rename` gives undefined for a sheet that keeps its name. */
export function renameSheets(formula: string, rename: (sheet: string) => string | undefined): string {
  return formula.replace(SHEET_PREFIX, (whole, quoted?: string, bare?: string) => {
    const sheet = quoted?.replaceAll("''", "'") ?? bare;
    const renamed = sheet === undefined ? undefined : rename(sheet);
    return renamed === undefined ? whole : `'${renamed.replaceAll("'", "''")}'!`;
  });
}

/** The first of `sheets` that the formula refers to. */
export function referredSheet(formula: string, sheets: readonly string[]): string | undefined {
  const named = [...formula.matchAll(SHEET_PREFIX)].map(([, quoted, bare]) => quoted?.replaceAll("''", "'") ?? bare);
  return sheets.find((sheet) => named.some((name) => name !== undefined && sameName(name, sheet)));
}
