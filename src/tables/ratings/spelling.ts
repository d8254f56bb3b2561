import { plainText } from "../text";

/** One notch a line, best first: S&P's and Fitch's spelling, then Moody's. */
const SCALE = (
  "AAA,AA+ AA1,AA AA2,AA- AA3,A+ A1,A A2,A- A3,BBB+ BAA1,BBB BAA2 BAA,BBB- BAA3," +
  "BB+ BA1,BB BA2 BA,BB- BA3,B+ B1,B B2,B- B3,CCC+ CAA1,CCC CAA2 CAA,CCC- CAA3,CC CA,C"
).split(",");
const NOTCHES = new Map(SCALE.flatMap((spellings, notch) => spellings.split(" ").map((key) => [key, notch] as const)));

/** Notches count from 0 for AAA. */
export const NOTCH = { bbbMinus: 9, bbMinus: 12, cccMinus: 18, ccc: 17 } as const;

const OUTLOOK_WORD =
  "(?:ON |CREDIT ?)?(?:OUTLOOK|WATCH|CW|RW[NPE]|RUR|STA(?:BLE)?|NEG(?:ATIVE)?|POS(?:ITIVE)?|DEV(?:ELOPING)?|EVOLVING)";
const SHORT_TERM = "A-[123]\\+?|F[123]\\+?|P-[123]|--";
const MARKS = new RegExp(
  `^\\(P\\)|^(?:GRADE|RATING|CLASS) ?(?=\\d)|/? ?\\*[-+]?|[↑↓]|\\((?:SF|EXP|U|PI|HYB)\\)|` +
    `[ /(,]+${OUTLOOK_WORD}\\b\\)?|/ ?(?:${SHORT_TERM})$`,
  "g",
);
/** The lowest grades, pooled: "CCC/C", "Caa-C", "CCC and below". */
const POOLED_BOTTOM = /^(?:CCC|CAA)(?:(?:[-/]|TO)(?:CC|CA|C))+$|^(?:CCC|CAA)(?:AND|&|OR)(?:BELOW|LOWER)$/;

/** A rating without its case, spaces and outlook marks: "bbb− *-" is "BBB-", and "03" is "3". */
export function gradeKey(text: string): string {
  const key = plainText(text).toUpperCase().replace(MARKS, "").replace(/ |\.$/g, "");
  if (/^\d+(?:[.,]\d+)?$/.test(key)) return String(Number(key.replace(",", ".")));
  const unsuffixed = key.replace(/(?:U|PI|SF)$/, "");
  return NOTCHES.has(unsuffixed) ? unsuffixed : key;
}

/** The place of a rating on the agencies' common scale; null if it is none of theirs. */
export function notchOf(text: string): number | null {
  const key = gradeKey(text);
  if (POOLED_BOTTOM.test(key)) return NOTCH.ccc;
  if (key === "CA-C") return NOTCH.cccMinus + 1;
  // "BBB+/Baa1" gives one notch twice. A split rating is no single notch.
  const [first, ...others] = key.split("/").map((part) => NOTCHES.get(part) ?? null);
  return others.every((notch) => notch === first) ? first : null;
}

/** The middle notch of a letter grade: BBB for BBB+ and BBB−. CC and C go with CCC, as the agencies publish them. */
export function letterGradeOf(notch: number): number {
  return notch === 0 ? 0 : Math.min(NOTCH.ccc, 3 * Math.ceil(notch / 3) - 1);
}

/** Whether the rating can only be an agency's. "A", "B1" and "C" are also used by internal scales. */
export function isSurelyAgency(text: string): boolean {
  return notchOf(text) !== null && /^[ABC]{2}/.test(gradeKey(text));
}

export function isDefaultGrade(text: string): boolean {
  return /^(?:D{1,3}|SD|RD|SD\/D|D\/SD|DEF|(?:IN)?DEFAULT(?:ED)?)$/.test(gradeKey(text).replace(/\(?%\)?$/, ""));
}

export function isUnrated(text: string): boolean {
  return /^(?:N\.?R|WR|WD|N\/?A|NOTRATED|UNRATED|WITHDRAWN|-+)$/.test(gradeKey(text).replace(/\(?%\)?$/, ""));
}

/** Equal for two spellings of one rating, across agencies. */
export function gradeIdentity(text: string): string {
  return isDefaultGrade(text) ? "D" : (SCALE[notchOf(text) ?? -1] ?? gradeKey(text));
}
