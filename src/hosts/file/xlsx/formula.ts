import { callsCredit, codeOf, mapCode } from "../../formula-text";

const CALL = /(?<![\w.])[A-Za-z_][\w.]*(?=\()/g;
/** A name that is neither a sheet's nor part of a range. */
const WORD = /(?<![\p{L}\w.!$:])[\p{L}_][\p{L}\w.]*(?![\p{L}\w.!$:])/gu;

/** Functions added since Excel 2007. A file must mark them, or Excel shows #NAME?. */
const NEWER_FUNCTIONS = new Set(
  `ACOT ACOTH ANCHORARRAY ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV
  BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV
  CHISQ.INV.RT CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P
  COVARIANCE.S CSC CSCH DAYS DECIMAL DROP ENCODEURL ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT F.INV
  F.INV.RT F.TEST FLOOR.MATH FLOOR.PRECISE FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV GAMMALN.PRECISE GAUSS
  HSTACK HYPGEOM.DIST IFNA IFS ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET LOGNORM.DIST LOGNORM.INV MAKEARRAY MAP MAXIFS
  MINIFS MODE.MULT MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NUMBERVALUE PDURATION
  PERCENTILE.EXC PERCENTILE.INC PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA PHI POISSON.DIST QUARTILE.EXC QUARTILE.INC
  RANDARRAY RANK.AVG RANK.EQ REDUCE RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SINGLE SKEW.P SORTBY STDEV.P STDEV.S SWITCH
  T.DIST T.DIST.2T T.DIST.RT T.INV T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR
  UNICODE UNIQUE VALUETOTEXT VAR.P VAR.S VSTACK WEIBULL.DIST WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR Z.TEST`.split(/\s+/),
);
const WORKSHEET_ONLY_FUNCTIONS = new Set(["FILTER", "SORT"]);

/** Functions that take a bare range in the same way in every Excel. */
const RANGE_FUNCTIONS =
  /^(SUM|SUMIFS?|SUMPRODUCT|SUBTOTAL|AVERAGE(IFS?)?|COUNTA?|COUNTIFS?|MIN|MAX|INDEX|MATCH|[VH]LOOKUP|IFERROR)$/i;
const RANGE_OPERAND = /[-+*/^&=<>]\s*(?:[\w.]*!)?[\w$]+:|:[\w$]+\s*[-+*/^&=<>%]/;

/** "=CREDIT.MT(…)" → "_xldudf_CREDIT_MT(…)": a formula as a file holds it. */
export function storedFormula(formula: string): string {
  const variables = variablesOf(codeOf(formula));
  const markVariable = (word: string): string => (variables.has(word.toUpperCase()) ? `_xlpm.${word}` : word);
  return mapCode(formula.slice(1), (code) => code.replace(WORD, markVariable).replace(CALL, storedName));
}

/** The names that LET and LAMBDA declare, in capitals. */
function variablesOf(code: string): Set<string> {
  const names = new Set<string>();
  const calls: { name: string; argument: number }[] = [];
  for (const [, before, mark] of code.toUpperCase().matchAll(/([^(){},]*)([(){},])/g)) {
    const call = calls.at(-1);
    if (mark === "(" || mark === "{") calls.push({ name: /[\w.]*$/.exec(before)?.[0] ?? "", argument: 0 });
    else if (mark !== ",") calls.pop();
    else if (call) {
      if (call.name === "LAMBDA" || (call.name === "LET" && call.argument % 2 === 0)) names.add(before.trim());
      call.argument++;
    }
  }
  return names;
}

function storedName(name: string): string {
  const upper = name.toUpperCase();
  if (upper.startsWith("CREDIT.")) return `_xldudf_${upper.replace(".", "_")}`;
  if (WORKSHEET_ONLY_FUNCTIONS.has(upper)) return `_xlfn._xlws.${upper}`;
  return NEWER_FUNCTIONS.has(upper) ? `_xlfn.${upper}` : name;
}

/** The reverse of `storedFormula`. */
export function typedFormula(stored: string): string {
  const unmark = (code: string): string =>
    code.replace(/_xldudf_CREDIT_/gi, "CREDIT.").replace(/_xl(fn|ws|pm)\./gi, "");
  return `=${mapCode(stored, unmark)}`;
}

/**
 * Whether to store the formula as a dynamic array, as Excel stores every call to an add-in.
 * In a plain formula, Excel would cut a range down to one cell wherever it expects a single value.
 */
export function needsArrayForm(formula: string): boolean {
  const code = codeOf(formula.slice(1));
  const calls = code.match(CALL) ?? [];
  if (callsCredit(formula)) return true;
  return code.includes(":") && (RANGE_OPERAND.test(code) || !calls.every((name) => RANGE_FUNCTIONS.test(name)));
}
