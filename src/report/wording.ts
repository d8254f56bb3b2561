import { isWithinNoise, type Estimate } from "../math/estimate";
import { normalCdf } from "../math/normal";
import { sum } from "../math/vector";
import { MONTHS_PER_YEAR, type Basis } from "../model/terms";
import type { Run, RunInput } from "../run/run";
import type { Headline, SimulationResult } from "../simulation/result";
import type { Settings } from "../settings/settings";
import { listed } from "../tables/wording";
import {
  formatChange,
  formatCompact,
  formatCount,
  formatFixed,
  formatHorizon,
  formatLevel,
  relativeChange,
} from "./format";

export const WITHOUT = "Without contagion";
export const WITH = "With contagion";
export const STANDARD_ERROR = "± std. error";

export const MEASURES = ["el", "quantile", "var", "es"] as const satisfies readonly (keyof Headline)[];
export type Measure = (typeof MEASURES)[number];

export const STRESS_MEASURES: readonly Measure[] = ["el", "quantile", "es"];

const MEASURE_NAMES: Record<Measure, string> = {
  el: "Expected loss",
  quantile: "Loss quantile",
  var: "Value at Risk",
  es: "Expected shortfall",
};

export const PD_NAMES: Record<Basis, string> = {
  annual: "one-year PD",
  observed: "one-year PD",
  monthly: "monthly PD",
  theta: "one-year PD",
};

/** "Value at Risk at 99.9%". */
export function measureName(measure: Measure, q: number): string {
  return measure === "el" ? MEASURE_NAMES.el : `${MEASURE_NAMES[measure]} at ${formatLevel(q)}`;
}

/** "One-year PD" or "Monthly PD". */
export function pdHeader(basis: Basis): string {
  return PD_NAMES[basis].replace(/^./, (first) => first.toUpperCase());
}

/** "the worst 0.1% of outcomes". */
export function worstOutcomes(q: number): string {
  return `the worst ${formatLevel(1 - q)} of outcomes`;
}

export const MADE_UP =
  "This is the sample. Its obligors, loans and links are made up, and describe no real bank or firm.";

export function bookName({ bookName: name, reading }: RunInput): string {
  return name ?? reading.tables.portfolio?.area.sheet ?? "Loan book";
}

export function hasContagion({ network }: SimulationResult): boolean {
  return network.links > 0;
}

export function isStress({ eta0, defaulted }: Settings): boolean {
  return eta0 !== null || defaulted.length > 0;
}

/** The figure to show first. VaR is net of the expected loss, so it can fall as a stress gets worse. */
export function leadingMeasure(settings: Settings): "el" | "var" {
  return isStress(settings) ? "el" : "var";
}

/** The answer in a sentence or two. */
export function headlineSentence({ result, settings }: Run): string {
  const { contagion, standalone, added } = result;
  const lead = leadingMeasure(settings);
  const start =
    `${measureName(lead, settings.q)} over ${formatHorizon(settings.months)}` +
    `${isStress(settings) ? ", under the stress," : ""} is ${formatCompact(contagion[lead].value)}`;
  if (!hasContagion(result)) return `${start}. This run has no links, and so no contagion.`;

  const isNoise = isWithinNoise(added[lead]);
  return [
    `${start} with contagion and ${formatCompact(standalone[lead].value)} without.`,
    `Contagion ${effectOn(lead, result)}${isNoise ? ", which is within the noise of the simulation" : ""}.`,
    lead === "var" && expectedLossSentence(result, settings),
    beyondVarSentence(result, settings),
  ]
    .filter(Boolean)
    .join(" ");
}

/** On a book of a few names, contagion can fatten the tail and leave the quantile where it was. null unless it does. */
export function beyondVarSentence(result: SimulationResult, settings: Settings): string | null {
  const isClear = (rise: Estimate): boolean => rise.value > 0 && !isWithinNoise(rise);
  if (isStress(settings) || isClear(result.added.var) || !isClear(result.added.es)) return null;
  return `VaR does not show the losses beyond its quantile: contagion ${effectOn("es", result)}.`;
}

function expectedLossSentence(result: SimulationResult, { basis, months }: Settings): string {
  return basis === "observed" && months === MONTHS_PER_YEAR
    ? `The expected loss is ${formatCompact(result.contagion.el.value)}: the PDs already include contagion.`
    : `It also ${effectOn("el", result)}.`;
}

/** null unless amounts in several currencies were added with no rates. */
export function mixedCurrencySentence({ reading: { book } }: RunInput): string | null {
  if (book.mixedCurrencies.length === 0) return null;
  return (
    `Loans in ${listed(book.mixedCurrencies, String)} were added as they stand, with no exchange rates. ` +
    "Unless the amounts are already in one currency, these figures are wrong."
  );
}

/** null where no loss is on obligors already in default. */
export function defaultedSentence({
  defaultedLoss,
  contagion,
  standalone,
  calibration,
}: SimulationResult): string | null {
  if (defaultedLoss === 0) return null;
  // The guaranteed part of a loan in default is still uncertain. The margin is for rounding.
  const onDefaulted = sum(standalone.elByObligor.value.filter((_, i) => calibration.theta[i] === -Infinity));
  const guaranteed = onDefaulted > defaultedLoss * (1 + 1e-9) ? " or on the guaranteed part of defaulted ones," : "";
  return (
    `Of the expected loss, ${formatCompact(contagion.el.value - defaultedLoss)} is on performing loans${guaranteed} and ` +
    `${formatCompact(defaultedLoss)} on loans already in default. The latter is in the quantile and the shortfall too, ` +
    "and adds nothing to VaR."
  );
}

export function measureDefinitions(settings: Settings): string {
  const discounting = settings.rate === 0 ? "" : `, discounted at ${formatLevel(settings.rate)} a year`;
  return [
    `The quantile is the loss that is not exceeded in ${formatLevel(settings.q)} of outcomes.`,
    `Value at Risk (VaR) is the quantile less the expected loss${discounting}.`,
    `Expected shortfall is the mean loss in ${worstOutcomes(settings.q)}.`,
  ].join(" ");
}

/** "adds 32.2m (+28.4%) to VaR". */
function effectOn(measure: "var" | "el" | "es", result: SimulationResult): string {
  const { value } = result.added[measure];
  const change = relativeChange(result.standalone[measure].value, result.contagion[measure].value);
  const amount = formatCompact(Math.abs(value)) + (change === null ? "" : ` (${formatChange(change)})`);
  const name = { var: "VaR", el: "the expected loss", es: "the expected shortfall" }[measure];
  return value < 0 ? `takes ${amount} off ${name}` : `adds ${amount} to ${name}`;
}

/** One year in this many is as far from the median as η0, on its side. */
function yearOdds(eta0: number): number {
  return Number((1 / normalCdf(-Math.abs(eta0))).toPrecision(2));
}

/** "a 1-in-100 bad year". */
export function yearName(eta0: number): string {
  const odds = yearOdds(eta0);
  if (odds < 3) return "a typical year";
  const kind = eta0 > 0 ? "bad" : "good";
  return odds > 1e6 ? `an extremely ${kind} year` : `a 1-in-${formatCount(Math.round(odds))} ${kind} year`;
}

/** The odds of one year are not those of several such years in a row, so those are given none. */
function economyClause(eta0: number, { months, persistence }: Settings): string {
  const state = `(η0 = ${formatFixed(eta0, 2)})`;
  if (months <= MONTHS_PER_YEAR) return `the economy is fixed at ${yearName(eta0)} ${state}`;
  if (persistence < 1) return `the economy starts with ${yearName(eta0)} ${state} and moves on from there`;
  const kind = yearOdds(eta0) < 3 ? "typical" : eta0 > 0 ? "bad" : "good";
  return `the economy stays ${kind} ${state} for ${formatHorizon(months)} without a break`;
}

/** A sentence on how rare a fixed economy of several years is, or none. */
export function rarityNotes({ eta0, months, persistence }: Settings): string[] {
  if (eta0 === null || months <= MONTHS_PER_YEAR || persistence < 1 || yearOdds(eta0) < 3 || yearOdds(eta0) > 1e6)
    return [];
  return [
    `One such year comes about once in ${formatCount(yearOdds(eta0))} years, and several in a row are far rarer.`,
  ];
}

/** "the economy is fixed at a 1-in-100 bad year (η0 = 2.33), and obligor C014 defaults today"; "" without a stress. */
export function stressClause(settings: Settings): string {
  const { eta0, defaulted } = settings;
  const clauses = eta0 === null ? [] : [economyClause(eta0, settings)];
  if (defaulted.length > 0) {
    // Without the noun, "1010 defaults today" reads as a count.
    const ids = listed(defaulted, String);
    clauses.push(defaulted.length === 1 ? `obligor ${ids} defaults today` : `obligors ${ids} default today`);
  }
  return clauses.join(", and ");
}

/** null without a stress. */
export function stressSentence(settings: Settings): string | null {
  const clause = stressClause(settings);
  if (!clause) return null;
  return [
    `This is a stress run: ${clause}.`,
    ...rarityNotes(settings),
    ...(settings.defaulted.length > 0 ? ["The losses include those of today."] : []),
    "Its VaR is not a capital figure, and can be lower than without the stress.",
  ].join(" ");
}
