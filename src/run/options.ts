import { InputError } from "../errors";
import { BASES } from "../model/terms";
import {
  DEFAULT_SETTINGS,
  GRAPHS,
  MAX_SCENARIOS,
  MIN_SCENARIOS,
  RUN_SEVERITIES,
  SAMPLINGS,
  type Settings,
} from "../simulation/settings";
import { MAX_THREADS } from "../threads/thread";
import * as domains from "./domains";
import { numberIn, oneOf, orNone, readEntries, type Entry, type Reader, type Readers } from "./option-readers";

/** A list of ids, or one text with commas between them. */
const idList: Reader<string[]> = (value, label) => {
  const ids: unknown = typeof value === "string" || typeof value === "number" ? String(value).split(",") : value;
  if (!Array.isArray(ids) || ids.some((id) => typeof id !== "string")) {
    throw new InputError(`${label}: list the obligors' ids, with commas between them.`);
  }
  return [...new Set(ids.map((id: string) => id.trim()).filter(Boolean))];
};

/** The words that stand for a setting of null. */
export const UNSET = { severity: "auto", eta0: "drawn" } as const;

export const SETTING_READERS: Readers<Settings> = {
  rho: numberIn(domains.belowOne),
  q: numberIn(domains.confidence),
  basis: oneOf(BASES),
  months: numberIn(domains.horizon),
  rate: numberIn(domains.yearlyRate),
  floor: numberIn(domains.belowOne),
  severity: orNone(UNSET.severity, oneOf(RUN_SEVERITIES)),
  scenarios: wholeCount(MIN_SCENARIOS, MAX_SCENARIOS),
  seed: wholeCount(0, 2 ** 32 - 1),
  sampling: oneOf(SAMPLINGS),
  eta0: orNone(UNSET.eta0, numberIn(domains.stateOfEconomy)),
  defaulted: idList,
  j0: numberIn(domains.meanCoupling),
  j: numberIn(domains.couplingSpread),
  connectivity: numberIn(domains.positive, { large: true }),
  alpha: numberIn(domains.between(-1, 1)),
  graph: oneOf(GRAPHS),
};

export const readThreadCount = wholeCount(1, MAX_THREADS);

/** In a whole number, a mark before three digits can only be a thousands separator. */
function wholeCount(least: number, most: number): Reader<number> {
  const read = numberIn(domains.wholeNumber(least, most), { large: true });
  const grouped = /^\s*[1-9]\d{0,2}([,.]\d{3})+\s*$/;
  return (value, label) =>
    read(typeof value === "string" && grouped.test(value) ? value.replace(/\D/g, "") : value, label);
}

/** Checks named settings, as numbers or as typed text, and lays them over `base`. */
export function parseSettings(
  entries: Iterable<Entry>,
  base: Settings = DEFAULT_SETTINGS,
  label: (name: string) => string = String,
): Settings {
  return { ...base, ...readEntries(entries, SETTING_READERS, label) };
}
