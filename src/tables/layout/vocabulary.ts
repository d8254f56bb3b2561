import type { ColumnRole, TableKind } from "../book";
import { readHeading } from "./heading";

/** The tables of a run, and a default history. */
export type Subject = TableKind | "history";
export type Role = ColumnRole | "theta" | "correlation" | "year" | "obligors" | "defaults";

/** What a header means. Of two headers with one role, the lower rank is taken; equal ranks are a question. */
export interface Meaning {
  readonly role: Role;
  readonly rank: number;
}

/** Every phrase made of one of `firsts` and one of `seconds`. */
function pairs(firsts: string, seconds: string): string {
  return firsts
    .split(",")
    .flatMap((first) => seconds.split(",").map((second) => first + second))
    .join(",");
}

const FIRM = "obligor, counterparty, borrower, customer, client, debtor, issuer, firm, company, entity, cp, cpty";
const KEY = "id, no, nr, number, code, key, ref, reference";
const PD = "pd, probability of default, default probability, default prob, prob of default, prob default, default rate";
const RATING = "rating, grade, rating grade, rating class, rating category, risk class";
const SECTOR = ["sector, sector name, industry, industry sector", "business, segment, sector code, industry code"];

/** The ranks of id headers that callers must tell apart. */
export const ID_RANK = { obligorKey: 0, plainKey: 1, firm: 2, number: 3, loanKey: 4 } as const;

/** Names by role, in order of rank. Spaces don't count. */
const NAMES: Record<Subject, Partial<Record<Role, readonly string[]>>> = {
  portfolio: {
    id: [
      pairs(FIRM, KEY),
      "id, identifier",
      FIRM,
      "no, nr, number, code, key, ref, reference, lei, ticker",
      pairs("loan, facility, account, contract, deal, exposure", KEY) + ", loan, facility",
    ],
    name: [`name, legal name, ${pairs(FIRM, "name")}`],
    rating: [`${RATING}, obligor rating, issuer rating, borrower rating, counterparty rating`, "s p, moodys, fitch"],
    pd: [`${PD}, obligor pd`, "edf"],
    theta: ["theta"],
    loss: ["loss, loss on default, loss at default, loss if default, loss amount, lgd amount, ead lgd, ead x lgd"],
    ead: [
      "ead, exposure, exposure at default, outstanding, outstandings, exposure value, " +
        `${pairs("ead, exposure, outstanding", "amount")}, amount outstanding, outstanding balance`,
      "balance, amount, notional, nominal, principal, drawn, drawn amount, loan amount, loan balance, book value",
    ],
    lgd: ["lgd, loss given default, lgd rate, lgd mean, mean lgd", "severity, loss severity"],
    recovery: ["recovery, recovery rate", "rr"],
    lgdSd: [
      `${pairs("lgd, recovery", "sd, std, stdev, std dev, standard deviation, vol, volatility, sigma")}, ` +
        pairs("sd, std, stdev, std dev, standard deviation, sigma", "lgd"),
    ],
    sector: SECTOR,
  },
  ratings: {
    rating: [RATING, "s p, moodys, fitch, class, notch, from, from to"],
    pd: [`${PD}, pd mid, mid pd, mean pd, average pd, average default rate`, "edf, default frequency, probability"],
    theta: ["theta"],
  },
  links: {
    defaulter: [
      pairs("defaulter, defaulting, defaulted, source, trigger, from", ", id, obligor, firm, partner, counterparty"),
      "defaulter name, if this defaults, if this partner defaults",
    ],
    affected: [
      pairs("affected, impacted, dependent, target, to", ", id, obligor, firm, party, counterparty"),
      "affected name",
    ],
    conditionalPd: [
      `${pairs("conditional, cond", PD)}, pd conditional, cpd, pd given default, conditional probability, ` +
        "pd if defaulter defaults, pd if partner defaults, pd if this partner defaults",
      "stressed pd, pd after default",
    ],
    pdMultiple: ["pd multiple, pd multiplier, multiple, multiplier, pd factor"],
    coupling: ["coupling, j ij, coupling j ij, coupling j, j"],
  },
  sectors: {
    sector: [SECTOR[0], `${SECTOR[1]}, factor, name`],
    rho: ["rho, sector rho, monthly rho, rho monthly"],
  },
  history: {
    year: ["year, cohort, period"],
    rating: [RATING],
    obligors: [pairs(", n, no, number", "obligors, issuers, firms, borrowers, companies"), "n, count"],
    defaults: [pairs(", n, no, number", "defaults, defaulted"), "default count, d"],
  },
};

/** Words that leave a header's meaning as it is: "Current 1-year PD, Dec 2024" is a PD. */
const QUALIFIERS = new RegExp(
  "\\b(?:(?:1|one) (?:year|yr|y)|(?:year|yr|y) 1|12 (?:months?|m)|annual|yearly|monthly|p a|q [1-4]|fy(?: \\d\\d)?|" +
    "current|latest|final|total|gross|net|internal|external|credit|risk|long term|ttc|pit|regulatory|basel|irb|" +
    "downturn|s p|sp|moody s|moodys|fitch|in|of|as|per|" +
    "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sept?(?:ember)?|oct(?:ober)?|" +
    "nov(?:ember)?|dec(?:ember)?)\\b",
  "g",
);
const DATE = /\b(?:\d{1,2} ){0,2}(?:19|20)\d\d\b(?: \d{1,2}\b){0,2}/g;
/** Remarks in brackets that make a column something else: "PD (5y)", "PD (‰)". */
const CHANGES_MEANING = /\d|‰|mille|lifetime|cumul|expected/i;
/** Added to the rank of a header with a remark that we don't know, such as "PD (stressed)". */
const REMARK_PENALTY = 10;

const INDEX = new Map(Object.entries(NAMES).map(([subject, roles]) => [subject, indexNames(roles)]));

function indexNames(roles: Partial<Record<Role, readonly string[]>>): Map<string, Meaning> {
  const index = new Map<string, Meaning>();
  for (const [role, ranks] of Object.entries(roles) as [Role, readonly string[]][]) {
    ranks.forEach((names, rank) => names.split(",").forEach((name) => index.set(squeezed(name), { role, rank })));
  }
  return index;
}

function squeezed(words: string): string {
  return words.replace(/ /g, "");
}

function coreOf(words: string): string {
  return squeezed(words.replace(DATE, "").replace(QUALIFIERS, ""));
}

/** Whether the text names nothing, and only adds to a header above it: "%", "EUR m", "2024", "-". */
export function isQualifier(text: string): boolean {
  return coreOf(readHeading(text).words) === "";
}

export function meaningOf(subject: Subject, text: string): Meaning | null {
  const { words } = readHeading(text);
  const index = INDEX.get(subject);
  const whole = index?.get(squeezed(words)) ?? index?.get(coreOf(words));
  if (whole) return whole;

  const [, outside, remark] = /^([^([]+)[([]([^([]*)[)\]]$/.exec(text.normalize("NFKC")) ?? [];
  const main = outside && !CHANGES_MEANING.test(remark) ? meaningOf(subject, outside) : null;
  if (!main) return null;
  return meaningOf(subject, remark)?.role === main.role ? main : { ...main, rank: main.rank + REMARK_PENALTY };
}

export const ROLE_NAMES: Record<Role, string> = {
  id: "id",
  name: "name",
  rating: "rating",
  pd: "PD",
  theta: "ϑ",
  loss: "loss",
  ead: "exposure",
  lgd: "LGD",
  recovery: "recovery rate",
  lgdSd: "LGD standard deviation",
  sector: "sector",
  defaulter: "defaulter",
  affected: "affected obligor",
  conditionalPd: "conditional PD",
  pdMultiple: "PD multiple",
  coupling: "coupling",
  rho: "monthly ρ",
  correlation: "correlation",
  year: "year",
  obligors: "number of obligors",
  defaults: "number of defaults",
};
